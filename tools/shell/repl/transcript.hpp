// Joins the lines typed at the REPL into a program, though each is compiled alone.
//
// A line ends in jumps to two made-up labels, for success and for failure. At first these lead back to the prompt. The
// next line defines them again, so that from then on control flows into it.
//
// The bodies of functions are a second such chain. Their lines are stored and not run, since they only make sense in a
// call. A line belongs to a body if control can reach it from a function's entry.
#pragma once

#include <map>
#include <set>

#include "tools/shell/session.hpp"

namespace snobol::shell {

class Transcript {
 public:
  explicit Transcript(Session& session);

  bool is_in_body() const { return body_goes_on_; }
  void end_body() { body_goes_on_ = false; }

  // Whether a definition or an earlier goto is waiting for a line with this label.
  bool expects_label(const std::string& label) const {
    return body_labels_.contains(label) || labels_past_bodies_.contains(label);
  }

  // Runs the line; or stores it, and gives nothing.
  std::optional<engine::Outcome> add(core::Program line);

  bool may_end_program(const core::Program& line) const;

 private:
  std::optional<Transfer> transfer_of(const std::string& label) const;
  bool belongs_to_body(const core::Program& line) const;
  void add_to_body(core::Program line);
  void note_functions(const core::Program& line);
  void note_jumps(const core::Program& line);
  bool would_loop_for_ever(const core::Program& line) const;
  void link(core::Program& line, std::size_t& chain);
  void define_labels(core::Program labels);

  Session& session_;
  std::size_t links_ = 0;
  std::size_t main_chain_ = 0;  // The number of the link at which each chain ends; 0 while it is empty.
  std::size_t body_chain_ = 0;
  bool body_goes_on_ = false;
  std::set<std::string> body_labels_;
  std::set<std::string> missing_entries_;
  std::set<std::string> labels_past_bodies_;
  std::map<std::string, std::size_t> main_labels_;  // With the link that follows each.
  std::size_t last_way_out_ = 0;                    // The link after the newest line that may jump out of a loop.
};

}  // namespace snobol::shell
