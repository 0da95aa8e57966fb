#include "engine/compiler/assumptions.hpp"

#include <algorithm>

#include "engine/compiler/stale_code.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

constexpr int most_eras_for_one_topic = 8;

bool is_builtin(const Function* function) { return function != nullptr && function->form == Function::Form::builtin; }

BuiltinFacts present_facts(const Symbol& name) {
  if (!is_builtin(name.function)) return {};
  return {name.function->operation, name.function->name == &name, !name.same_function.unsafe};
}

}  // namespace

bool Assumptions::assume(Assumption& assumption, Topic topic, Era era) {
  if (!state_.limits.optimize || era >= caution_for(topic).from) return false;
  if (era == era_) return assumption.made = !assumption.unsafe;
  return assumption.made || first_revocation(assumption, era) != nullptr;
}

BuiltinFacts Assumptions::builtin_facts(Symbol& function, Era era) {
  const Revocation* revocation = era == era_ ? nullptr : first_revocation(function.same_function, era);
  BuiltinFacts facts = revocation != nullptr ? revocation->builtin : present_facts(function);
  facts.trusted &= state_.limits.optimize;
  if (era == era_ && facts.trusted && is_pure(facts.operation)) function.same_function.made = true;
  return facts;
}

const Assumptions::Revocation* Assumptions::first_revocation(const Assumption& assumption, Era since) const {
  const auto first = std::partition_point(revocations_.begin(), revocations_.end(),
                                          [&](const Revocation& one) { return one.last_held < since; });
  const auto found =
      std::find_if(first, revocations_.end(), [&](const Revocation& one) { return one.assumption == &assumption; });
  return found == revocations_.end() ? nullptr : &*found;
}

void Assumptions::before_changing_builtin(Symbol& function) {
  revoke(function.same_function, Topic::functions, present_facts(function));
}

// Only the compiler can give a form such as negation its meaning, so all code relies on which names are forms.
// A name that becomes built in during the run is never inlined, so older code and newer agree about it.
void Assumptions::before_binding(Symbol& name, const Function* function) {
  if (is_builtin(function)) before_becoming_builtin(name);
  if (state_.program == nullptr) return;
  const auto is_a_form = [](const Function* one) { return one != nullptr && is_form(one->operation); };
  name.same_function.made |= is_a_form(function) || is_a_form(name.function);
  before_changing_builtin(name);
}

void Assumptions::before_trace_function() {
  Caution& caution = caution_for(Topic::labels);
  if (caution.from <= era_) return;
  begin_era();
  caution.from = era_;
}

void Assumptions::revoke(Assumption& assumption, Topic topic, BuiltinFacts builtin) {
  assumption.unsafe = true;
  if (!std::exchange(assumption.made, false)) return;
  Caution& caution = caution_for(topic);
  if (begin_era() && ++caution.eras_ended > most_eras_for_one_topic) caution.from = std::min(caution.from, era_);
  if (era_ != 0) revocations_.push_back({&assumption, era_ - 1, builtin});
}

// Changes that come with no compiling between them end only one era.
bool Assumptions::begin_era() {
  if (!std::exchange(has_fresh_code_, false)) return false;
  ++era_;
  mark_all_code_stale(state_);
  return true;
}

}  // namespace snobol::engine
