// What the debugger works out between statements without being asked each time: conditions and watched values.
#pragma once

#include <map>

#include "tools/shell/session.hpp"

namespace snobol::shell {

// A string in quotes, and anything else as output shows it.
std::string show_value(engine::Machine& machine, engine::Value value);

class Probes {
 public:
  explicit Probes(Session& session) : session_(session), machine_(session.machine()) {}

  // Neither breakpoints nor the program's own handlers act on the fragment. The observer must ask `is_busy` first.
  Evaluation evaluate(core::Program fragment);
  bool is_busy();  // Throws if Ctrl-C is pressed meanwhile.

  // False, after a complaint, if the text is no test.
  bool prepare_condition(const std::string& text);
  bool holds(const std::string& condition);  // An error counts as success, so that it is seen.

  bool add_watch(const std::string& text);  // False after a complaint.
  bool remove_watch(std::string_view text);
  void clear_watches() { watches_.clear(); }
  std::vector<std::string> watched() const;

  // For the observer, which can look at a variable but can't run anything.
  bool may_have_changed();

  // A line for each watch whose value is not what it was.
  std::vector<std::string> take_changes();

  bool take_interrupt() { return std::exchange(interrupted_, false); }  // Whether one cut an evaluation short.

 private:
  // Two structures may look alike, and differ only in their numbers.
  using Sample = std::pair<std::string, std::uint32_t>;

  struct Watch {
    std::string text;
    core::Program fragment;
    std::string variable;  // If it is only that.
    Sample last = {};
  };

  Sample sample(const Watch& watch);

  Session& session_;
  engine::Machine& machine_;
  std::map<std::string, core::Program> conditions_;
  std::vector<Watch> watches_;
  bool is_busy_ = false;
  bool interrupted_ = false;
};

}  // namespace snobol::shell
