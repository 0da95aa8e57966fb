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
  std::set<std::string> assigned;  // Variables that its caller may find changed, while they are few.
  bool assigns_many = false;       // They are too many to list, so any variable may be one.
  bool is_recursive = false;
  bool assigns_indirectly = false;
  bool sets_anchor = false;
  bool acts = false;   // It may read, write or stop the run.
  bool fails = false;  // It may return by failing.
};

class Flow {
 public:
  explicit Flow(const Draft& draft);

  const Effects* effects(const std::string& function) const;         // Null if the program doesn't define it.
  std::vector<std::size_t> body(const std::string& function) const;  // Its first statement comes first.
  const std::set<std::string>& calls(std::size_t statement) const { return calls_[statement]; }

  // Whether a call in the statement may lead to a call of the function. It is exact for the statements of that
  // function's body, and errs on the side of yes for others.
  bool may_call(std::size_t statement, const std::string& function) const;

  // Whether evaluating the expression may change the variable or indirection.
  bool may_change(const Expression& expression, const Expression& name) const;

  // Which bits of state may be set as each statement starts. `after` gives a statement's effect on them when it
  // succeeds or fails, and `at_call` the state in which it enters a function.
  using State = unsigned;
  std::vector<State> propagate(State first, const std::function<State(std::size_t, State, bool)>& after,
                               const std::function<State(std::size_t, State)>& at_call) const;

  // Whether, since the start of the run, of a function, or of a statement that `taints`, control may come to one of the
  // statements without a success of one that `cleans`. The start of the run is clean; that of a function is not. A
  // search that grows long says yes.
  using StatementTest = std::function<bool(std::size_t)>;
  bool may_arrive_tainted(std::vector<std::size_t> statements, const StatementTest& taints,
                          const StatementTest& cleans) const;

 private:
  struct Exits {
    std::vector<std::size_t> on_success;
    std::vector<std::size_t> on_failure;
  };
  struct Arrival {
    std::size_t from;
    bool on_success;
  };

  // All the definitions of one name. The code that a computed goto may reach counts as one more function.
  struct Function {
    std::string name = {};
    std::vector<std::size_t> entries = {};
    std::vector<std::size_t> statements = {};  // Those that it reaches without a computed goto.
    bool goes_anywhere = false;
    std::size_t rank = 0;  // It calls none of a higher rank, and those of its own rank call it.
    Effects effects = {};
  };

  void connect(const core::Program& program);
  void find_functions(const core::Program& program);
  void find_statements(Function& function, std::vector<const Function*>& visitors) const;
  void find_effects(const Draft& draft);
  void add_own_effects(const Draft& draft, Function& function) const;
  std::vector<std::size_t> callees_of(const Function& function) const;
  const Function& function_named(const std::string& name) const { return functions_[places_.at(name)]; }

  std::map<std::string, std::size_t> labels_;
  std::vector<Exits> exits_;  // With one more, for a computed goto: it leads to every label.
  std::vector<std::vector<Arrival>> arrivals_;
  std::vector<bool> is_entry_;
  std::vector<std::set<std::string>> calls_;
  std::vector<Function> functions_;  // The first is for computed gotos.
  std::map<std::string, std::size_t> places_;
};

// False only if the statement is sure to succeed in the target.
bool may_fail(const Draft& draft, const Statement& statement);

}  // namespace snobol::translation
