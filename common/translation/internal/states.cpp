#include "common/translation/internal/states.hpp"

#include "common/translation/analysis/flow.hpp"

namespace snobol::translation {
namespace {

bool may_return(const Statement& statement) {
  const auto returns = [](const std::optional<Goto>& jump) {
    return leads_to(jump, return_label) || leads_to(jump, failure_label) ||
           (jump && jump->target.kind != Kind::variable);
  };
  return returns(statement.on_success) || returns(statement.on_failure) || performs(statement, go_back_verb);
}

}  // namespace

// Any call is taken to come back in any state in which some call may.
std::vector<States> possible_states(const Draft& draft, States first, const std::vector<StateChange>& changes) {
  const Flow flow(draft);
  const std::vector<Statement>& statements = draft.program.statements;
  States returned = 0;
  const auto during = [&](std::size_t index, States states) {
    const bool calls = !flow.calls(index).empty() || performs(statements[index], go_sub_verb);
    return states != 0 && calls ? states | returned : states;
  };
  const auto after = [&](std::size_t index, States states, bool succeeded) {
    const StateChange& change = changes[index];
    if (states == 0 || (change.may_fail && !succeeded)) return during(index, states);
    return during(index, (states & ~change.ends) | change.begins);
  };
  const auto at_call = [&](std::size_t index, States states) { return states | after(index, states, true); };
  for (;;) {
    std::vector<States> states = flow.propagate(first, after, at_call);
    states.resize(statements.size());
    const States known = returned;
    for (std::size_t index = 0; index < states.size(); ++index) {
      states[index] = during(index, states[index]);
      if (may_return(statements[index]))
        returned |= after(index, states[index], true) | after(index, states[index], false);
    }
    if (returned == known) return states;
  }
}

}  // namespace snobol::translation
