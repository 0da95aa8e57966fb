// Where control can go in a program, and what each function can do. It describes the program as it was when this was
// made, and doesn't refer to it afterwards.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <vector>

#include "common/translation/draft.hpp"

namespace snobol::translation {

// Of a function, with all that it calls.
struct Effects {
  std::set<std::string> assigned;  // Variables that its caller may find changed.
  std::set<std::string> called;
  bool assigns_indirectly = false;
  bool sets_anchor = false;
  bool acts = false;   // It may read, write or stop the run.
  bool fails = false;  // It may return by failing.
};

class Flow {
 public:
  explicit Flow(const Draft& draft);

  const Effects* effects(const std::string& function) const;  // Null if the program doesn't define it.
  const std::vector<std::size_t>& body(const std::string& function) const { return bodies_.at(function); }
  const std::set<std::string>& calls(std::size_t statement) const { return calls_[statement]; }

  // Whether a call in the statement may lead to a call of the function.
  bool may_call(std::size_t statement, const std::string& function) const;

  // Whether evaluating the expression may change the variable or indirection.
  bool may_change(const Expression& expression, const Expression& name) const;

  // Which bits of state may be set as each statement starts. `after` gives a statement's effect on them when it
  // succeeds or fails, and `at_call` the state in which it enters a function.
  using State = unsigned;
  std::vector<State> propagate(State first, const std::function<State(std::size_t, State, bool)>& after,
                               const std::function<State(std::size_t, State)>& at_call) const;

 private:
  void connect(const core::Program& program);
  void find_body(const core::FunctionDeclaration& function);
  void find_effects(const Draft& draft);
  bool include_callees(const Draft& draft);

  struct Exits {
    std::vector<std::size_t> on_success;
    std::vector<std::size_t> on_failure;
  };
  std::map<std::string, std::size_t> labels_;
  std::vector<Exits> exits_;  // With one more, for a computed goto: it leads to every label.
  std::vector<std::set<std::string>> calls_;
  std::multimap<std::string, std::size_t> entries_;
  std::map<std::string, std::vector<std::size_t>> bodies_;
  std::map<std::string, Effects> effects_;
};

// False only if the statement is sure to succeed in the target.
bool may_fail(const Draft& draft, const Statement& statement);

}  // namespace snobol::translation
