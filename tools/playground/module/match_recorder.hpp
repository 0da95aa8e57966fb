// Sends the page the steps of a run's matches. One run serves for all statements, so that picking another is instant
// and sees the same random numbers; the price is that only the first matches of each are kept.
#pragma once

#include <map>

#include "tools/match_trace/narrator.hpp"

namespace snobol::playground {

class MatchRecorder {
 public:
  explicit MatchRecorder(std::string program) : program_(std::move(program)) {}

  void operator()(const match_trace::MatchStep& step);
  void send_counts() const;  // Of each line's matches, whether kept or not.

 private:
  void begin_match(const engine::Location& location);
  void send_step(const match_trace::MatchStep& step);
  std::size_t number_of(std::string_view text);

  std::string program_;
  std::map<std::uint32_t, std::size_t> counts_;
  std::map<std::string, std::size_t, std::less<>> texts_;  // Subjects and patterns are sent once, and then by number.
  std::size_t steps_left_ = 0;                             // For the present match.
  std::size_t bytes_sent_ = 0;
};

}  // namespace snobol::playground
