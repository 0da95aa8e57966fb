#include "tools/shell/debugger/probes.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "engine/public/inspection.hpp"

namespace snobol::shell {

using engine::Keyword;
using engine::Outcome;
using engine::Value;

std::string show_value(engine::Machine& machine, Value value) {
  return value.is_string() ? core::quoted_text(value.view()) : std::string(machine.image(value));
}

// The observer stays on, since turning it on again would have the whole program compiled again.
Evaluation Probes::evaluate(core::Program fragment) {
  const Value error_limit = machine_.keyword(Keyword::error_limit);
  const Value error_number = machine_.keyword(Keyword::error_number);
  machine_.set_keyword(Keyword::error_limit, Value::integer(0));
  is_busy_ = true;
  const bool was_interrupted = std::exchange(interrupted_, false);
  Evaluation evaluation = session_.evaluate(std::move(fragment));
  while (evaluation.outcome.kind == Outcome::Kind::paused) {  // By a Ctrl-C that the observer just missed.
    interrupted_ = true;
    evaluation.outcome = machine_.resume();
  }
  is_busy_ = false;
  interrupted_ |= was_interrupted;
  machine_.set_keyword(Keyword::error_limit, error_limit);
  machine_.set_keyword(Keyword::error_number, error_number);
  return evaluation;
}

bool Probes::is_busy() {
  if (is_busy_ && (interrupted_ || machine_.host().take_interrupt())) throw engine::Exception{Fault::interrupted};
  return is_busy_;
}

// A front end may lower a test to several statements, of which the others only keep its outcome for later lines.
bool Probes::prepare_condition(const std::string& text) {
  std::optional<core::Program> program = session_.compile(std::make_shared<SourceFile>("-", ' ' + text));
  if (!program) return false;
  std::erase_if(program->statements, [](const core::Statement& one) { return !one.subject || one.replacement; });
  if (program->statements.size() != 1) {
    session_.complain("a condition is a comparison or a match, which succeeds or fails and assigns nothing");
    return false;
  }
  core::Statement& test = program->statements.front();
  test = {.position = test.position,
          .subject = std::move(test.subject),
          .pattern = std::move(test.pattern),
          .counted = false};
  conditions_[text] = std::move(*program);
  return true;
}

bool Probes::holds(const std::string& condition) {
  if (condition.empty() || (!conditions_.contains(condition) && !prepare_condition(condition))) return true;
  const Outcome outcome = evaluate(conditions_[condition]).outcome;
  session_.report(outcome);
  return outcome.kind != Outcome::Kind::failed;
}

// A plain name is only looked at, so that an input variable doesn't read.
Probes::Sample Probes::sample(const Watch& watch) {
  const Evaluation result = watch.variable.empty()
                                ? evaluate(watch.fragment)
                                : Evaluation{{.kind = Outcome::Kind::succeeded}, machine_.get(watch.variable)};
  const Outcome& outcome = result.outcome;
  if (outcome.kind == Outcome::Kind::succeeded)
    return {show_value(machine_, result.value), engine::serial_number_of(result.value)};
  if (outcome.kind != Outcome::Kind::error || outcome.error.fault != Fault::interrupted) return {"no value", 0};
  interrupted_ = true;
  return watch.last;
}

bool Probes::add_watch(const std::string& text) {
  std::optional<core::Program> program = session_.compile_expression(std::make_shared<SourceFile>("-", text), 0);
  if (!program) return false;
  const core::Expression& expression = *program->statements.front().replacement;
  std::string variable = expression.kind == core::Kind::variable ? expression.text : "";
  remove_watch(text);
  Watch watch = {text, std::move(*program), std::move(variable)};
  watch.last = sample(watch);
  watches_.push_back(std::move(watch));
  return true;
}

bool Probes::remove_watch(std::string_view text) {
  const bool folds = session_.policies().names.fold_case;
  return std::erase_if(watches_, [&](const Watch& one) {
           return folds && !one.variable.empty() ? equal_ignoring_case(one.text, text) : one.text == text;
         }) != 0;
}

std::vector<std::string> Probes::watched() const {
  std::vector<std::string> texts;
  texts.reserve(watches_.size());
  for (const Watch& watch : watches_) texts.push_back(watch.text);
  return texts;
}

bool Probes::may_have_changed() {
  return std::any_of(watches_.begin(), watches_.end(),
                     [&](const Watch& one) { return one.variable.empty() || sample(one) != one.last; });
}

std::vector<std::string> Probes::take_changes() {
  std::vector<std::string> changes;
  for (Watch& watch : watches_) {
    const Sample before = std::exchange(watch.last, sample(watch));
    if (before != watch.last)
      changes.push_back(snobol::format("{} changed from {} to {}", watch.text, before.first, watch.last.first));
  }
  return changes;
}

}  // namespace snobol::shell
