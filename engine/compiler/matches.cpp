// The expression compiler's handling of matches and replacements.
#include "engine/compiler/expressions.hpp"

namespace snobol::engine {

using Operand = ExpressionCompiler::Operand;

void ExpressionCompiler::perform_match(const Expression& subject, const Expression& pattern,
                                       const Expression* replacement) {
  make_calls_first(subject);
  if (replacement != nullptr) {
    this->replacement(subject, pattern, *replacement, false);
  } else {
    match(subject, pattern, Opcode::match, nullptr);
  }
}

Operand ExpressionCompiler::match(const Expression& subject, const Expression& pattern, Opcode opcode, Cell* into) {
  const std::uint32_t live = emitter_.live();
  Cell* result = into != nullptr || opcode == Opcode::match ? into : &state_.temporaries.provide(live);
  emit_match([&](const Site* /*site*/) { return value(subject); }, false, pattern, opcode, result, live,
             subject.position);
  if (result == nullptr) return {emitter_.null()};
  return {into != nullptr ? &into->value : &emitter_.take_temporary()->value};
}

// The subject becomes the text before the match, the replacement and the text after, joined by one instruction.
// A value that is wanted goes through a temporary, since the subject's trace function could change the subject.
Operand ExpressionCompiler::replacement(const Expression& subject, const Expression& pattern, const Expression& text,
                                        bool wants_value) {
  Symbol* variable = subject.kind == core::Kind::variable ? state_.symbols.named(subject.text) : nullptr;
  const Operand place = variable != nullptr ? Operand{} : name(subject);
  const Mark start = mark();
  const auto old_value = [&](const Site* site) {
    if (site != nullptr && !meanings_.needs_no_code(subject)) {
      for (const Instruction& check : site->checks) emitter_.emit(check);
    }
    if (variable != nullptr) return value(subject);
    const Mark before = mark();
    push(place, false);
    return give_result(emit_with(Opcode::load_name, before, subject.position), nullptr);
  };
  const bool is_late = state_.policies.matching.fetches_subject_late;
  Cell* into = wants_value ? nullptr : variable;
  if (into != nullptr && text.is_null() && state_.limits.optimize) {
    emit_match(old_value, is_late, pattern, Opcode::match_and_delete, variable, start.live, subject.position);
    return {&variable->value, true};
  }
  emit_match(old_value, is_late, pattern, Opcode::match_and_split, nullptr, start.live, subject.position);
  push({&emitter_.take_temporary()->value}, false);
  const Operand after{&emitter_.take_temporary()->value};
  make_calls_first(text);
  const bool has_parts = state_.limits.optimize && meanings_.of(text).operation == Operation::concatenate;
  push_parts(has_parts ? Expressions(text.operands) : Expressions(&text, 1), text.position);
  push(after, false);
  const Operand result = give_result(emit_with_list(Opcode::splice, start, text.position), into);
  if (variable == nullptr) store(place, result, subject.position);
  if (variable != into) settle(result, variable);
  return {result.place, into != nullptr};
}

// Whether the pattern's parts are matched in turn, and never joined as strings. Only the limit on strings could show
// the difference, and one that the program has no keyword to raise doesn't apply to patterns.
bool ExpressionCompiler::is_row_of_elements(const Expression& pattern) {
  return meanings_.of(pattern).operation == Operation::concatenate &&
         state_.keywords[static_cast<std::size_t>(Keyword::longest_string)].name.empty();
}

// Starts with a pattern of no parts, so that every part is joined to a pattern.
Operand ExpressionCompiler::row_of_elements(const Expression& pattern) {
  const Mark start = mark();
  push({emitter_.constant(make_pattern(state_.heap, Operation::concatenate))}, false);
  push_parts(pattern.operands, std::nullopt);
  return give_result(emit_with_list(Opcode::concatenate, start, pattern.position), nullptr);
}

// A late subject is fetched once the pattern has been built, or has been checked as building it would.
void ExpressionCompiler::emit_match(const SubjectMaker& subject, bool is_late, const Expression& pattern, Opcode opcode,
                                    Cell* into, std::uint32_t live, Position position) {
  const Operand early = is_late ? Operand{emitter_.null()} : subject(nullptr);
  const bool assigns = meanings_.may_assign(pattern);
  const Mark start{live, operands_.size()};
  push(early, assigns);
  make_calls_first(pattern);
  Site* site = nullptr;
  if (builds_pattern(pattern)) {
    site = make_site(pattern, assigns);
  } else {
    push(is_row_of_elements(pattern) ? row_of_elements(pattern) : value(pattern), false);
  }
  if (is_late) {
    const Value* fetched = subject(site).place;
    operands_[start.operands] = fetched;
  }
  Instruction& instruction = emit_with(opcode, start, position);
  instruction.site = site;
  instruction.result = into;
}

}  // namespace snobol::engine
