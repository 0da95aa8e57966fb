#include "engine/compiler/expressions.hpp"

#include <algorithm>

#include "engine/machine/keywords.hpp"
#include "engine/operations/operations.hpp"

namespace snobol::engine {
namespace {

using core::Kind;
using core::Operation;

// The instruction that does the operation by itself, if there is one.
std::optional<Opcode> opcode_for(Operation operation, bool utf8) {
  switch (operation) {
    case Operation::add: return Opcode::add;
    case Operation::subtract: return Opcode::subtract;
    case Operation::multiply: return Opcode::multiply;
    case Operation::divide: return Opcode::divide;
    case Operation::remainder: return Opcode::remainder;
    case Operation::equal: return Opcode::equal;
    case Operation::not_equal: return Opcode::not_equal;
    case Operation::less: return Opcode::less;
    case Operation::less_or_equal: return Opcode::less_or_equal;
    case Operation::greater: return Opcode::greater;
    case Operation::greater_or_equal: return Opcode::greater_or_equal;
    case Operation::identical: return Opcode::identical;
    case Operation::different: return Opcode::different;
    case Operation::size: return utf8 ? Opcode::utf8_size : Opcode::size;
    case Operation::indirect: return Opcode::load_name;
    default: return std::nullopt;
  }
}

}  // namespace

using Operand = ExpressionCompiler::Operand;

void ExpressionCompiler::begin() {
  operands_.clear();
  early_calls_.clear();
  waiting_.clear();
  known_expressions_.clear();
  const std::vector<Deferred>& expressions = emitter_.unit().expressions;
  if (emitter_.unit().codes.empty()) return;
  for (std::size_t number = 0; number < expressions.size(); ++number)
    known_expressions_.emplace(std::pair(expressions[number].source, expressions[number].by_name), number);
}

Operand ExpressionCompiler::evaluate(const Expression& expression) {
  make_calls_first(expression);
  return value(expression);
}

void ExpressionCompiler::perform(const Expression& expression) {
  make_calls_first(expression);
  effect(expression);
}

void ExpressionCompiler::make_calls_first(const Expression& section) {
  if (!state_.policies.calls.calls_first) return;
  early_calls_.clear();
  const auto make_calls = [&](const auto& self, const Expression& node) -> void {
    for (const Expression& operand : node.operands) self(self, operand);
    if (node.kind == Kind::call) early_calls_.emplace_back(&node, value(node).place);
  };
  make_calls(make_calls, section);
}

Operand ExpressionCompiler::value(const Expression& expression, Cell* into) {
  if (expression.kind < Kind::call) return leaf(expression, into);
  for (const auto& [call, result] : early_calls_) {
    if (call == &expression) return settle({result}, into);
  }
  const Meaning meaning = meanings_.of(expression);
  if (meaning.function != nullptr) return call(expression, *meaning.function, Opcode::call, into);
  if (!gives_only_null(meaning.operation)) return operation_value(expression, meaning.operation, into);
  test(expression, meaning.operation);
  return settle({emitter_.null()}, into);
}

Operand ExpressionCompiler::leaf(const Expression& expression, Cell* into) {
  switch (expression.kind) {
    case Kind::string: return settle({emitter_.constant(state_.heap.strings.make(expression.text))}, into);
    case Kind::integer: return settle({emitter_.constant(Value::integer(expression.integer))}, into);
    case Kind::real: return settle({emitter_.constant(Value::real(expression.real))}, into);
    case Kind::keyword: return keyword_value(expression, into);
    default: break;
  }
  Symbol* variable = state_.symbols.named(expression.text);
  if (!meanings_.may_be_input(*variable)) return settle({&variable->value, true}, into);
  Instruction& read = emitter_.emit(Opcode::read, expression.position);
  read.symbol = variable;
  return give_result(read, into);
}

// A dialect's own protected keywords are constants.
Operand ExpressionCompiler::keyword_value(const Expression& keyword, Cell* into) {
  const Value name = find_keyword(state_, keyword.text);
  if (name.is_failure()) {
    emitter_.emit_fault(Fault::unknown_keyword, keyword.position);
    return {emitter_.null()};
  }
  const KeywordSlot& slot = state_.keywords[name.size()];
  if (name.size() >= engine_keyword_count && !slot.assignable) return settle({&slot.value}, into);
  if (is_about_last_statement(name.size())) remember_statements(state_);
  Instruction& load = emitter_.emit(Opcode::load_name, keyword.position);
  load.a = emitter_.constant(name);
  return give_result(load, into);
}

Operand ExpressionCompiler::operation_value(const Expression& expression, Operation operation, Cell* into) {
  const std::vector<Expression>& operands = expression.operands;
  if (expression.is(Operation::argument) && operands.empty()) {
    return settle({&state_.temporaries[static_cast<std::size_t>(expression.integer)].value}, into);
  }
  switch (operation) {
    case Operation::concatenate: return concatenation(operands, expression.position, into);
    case Operation::index: return element(expression, false, into);
    case Operation::name_of: return name_value(operands[0], into);
    case Operation::defer: return settle({defer(operands[0], false)}, into);
    case Operation::select: return selection(expression, into);
    case Operation::assign: return settle(assignment(operands[0], operands[1], true), into);
    case Operation::match: return match(operands[0], operands[1], Opcode::match_for_text, into);
    case Operation::match_and_replace: return settle(replacement(operands[0], operands[1], operands[2], true), into);
    case Operation::keyword_named: {
      const Mark start = mark();
      push(name(expression), false);
      return give_result(emit_with(Opcode::load_name, start, expression.position), into);
    }
    default: return computed(expression, operation, into);
  }
}

// For statistics, arithmetic goes through its functions, which count.
Operand ExpressionCompiler::computed(const Expression& expression, Operation operation, Cell* into) {
  const std::optional<Opcode> opcode = state_.limits.optimize || operation == Operation::indirect
                                           ? opcode_for(operation, state_.policies.strings.utf8)
                                           : std::nullopt;
  if (!opcode || (state_.invocation.statistics && takes_numbers(operation)))
    return operate(expression, operation, into);
  const Mark start = mark();
  push_values(expression.operands, takes_numbers(operation));
  Instruction& instruction = emit_with(*opcode, start, expression.position);
  return core::is_predicate(operation) ? Operand{emitter_.null()} : give_result(instruction, into);
}

Operand ExpressionCompiler::operate(const Expression& expression, Operation operation, Cell* into) {
  const Mark start = mark();
  const auto emit = [&](std::size_t count, Cell* result) {
    operands_.resize(start.operands + 3, emitter_.null());
    Instruction& instruction = emit_with_list(Opcode::operate, start, expression.position);
    instruction.native = native_for(operation);
    instruction.count = static_cast<std::uint32_t>(count);
    return give_result(instruction, result);
  };
  const Expressions operands = expression.operands;
  if (operation == Operation::back_reference) {
    const Operand name = target(operands.front());
    push(name, false);
    push(recalled_value(operands.front(), name), false);
    return emit(2, into);
  }
  if (is_form(operation) && operation != Operation::indirect) {
    if (operands.size() == 2) {
      const Operand pattern = value(operands.front());
      push(pattern, meanings_.may_assign(operands.back()));
    }
    push(target(operands.back()), false);
    return emit(operands.size(), into);
  }
  if (operation != Operation::alternate) {
    push_values(operands, takes_numbers(operation));
    return emit(static_cast<std::size_t>(core::operand_count(operation)), into);
  }
  Operand joined = value(operands.front());
  for (const Expression& next : operands.subspan(1)) {
    push(joined, meanings_.may_assign(next));
    push(value(next), false);
    joined = emit(2, &next == &operands.back() ? into : nullptr);
  }
  return operands.size() == 1 ? settle(joined, into) : joined;
}

Operand ExpressionCompiler::concatenation(Expressions parts, Position position, Cell* into) {
  while (parts.size() > 1 && meanings_.is_only_test(parts.front())) {
    effect(parts.front());
    parts = parts.subspan(1);
  }
  if (parts.size() == 1) return value(parts.front(), into);
  const Mark start = mark();
  push_parts(parts, position);
  const std::size_t count = operands_.size() - start.operands;
  if (count > 2) return give_result(emit_with_list(Opcode::concatenate, start, position), into);
  return give_result(emit_with(count == 2 ? Opcode::join_two : Opcode::move, start, position), into);
}

// A call that begins as one of a built-in function stays so, whatever its arguments do to the name; that is what lets
// an inlined one finish. Any other function is looked up once the arguments are there.
// An operator that joins any number of operands is called for two at a time once it has been redefined.
Operand ExpressionCompiler::call(const Expression& expression, Symbol& function, Opcode opcode, Cell* into) {
  Expressions operands = expression.operands;
  const std::uint32_t live = emitter_.live();
  Cell* chosen = nullptr;
  const auto may_assign = [&](const Expression& operand) { return meanings_.may_assign(operand); };
  if (std::any_of(operands.begin(), operands.end(), may_assign) && meanings_.may_be_builtin(function)) {
    Instruction& choose = emitter_.emit(Opcode::choose_builtin, expression.position);
    choose.symbol = &function;
    chosen = choose.result = emitter_.take_temporary();
  }
  const Mark start = mark();
  const auto emit = [&](Opcode kind, Mark from, Cell* result) {
    const std::size_t count = operands_.size() - from.operands;
    const bool is_short = count <= 3 && from.live <= Temporaries::near_count && chosen == nullptr;
    if (kind == Opcode::call && is_short && state_.limits.optimize) kind = short_call(count);
    Instruction& instruction = emit_with_list(kind, from, expression.position);
    instruction.symbol = &function;
    instruction.b = chosen != nullptr ? &chosen->value : nullptr;
    return give_result(instruction, result);
  };
  const std::size_t first = expression.kind == Kind::call ? operands.size() : std::min<std::size_t>(2, operands.size());
  if (chosen != nullptr && expression.kind == Kind::call && operands.size() > 1) {
    push_arguments_of_chosen(expression, *chosen);
  } else {
    push_values(operands.first(first));
  }
  for (const Expression& next : operands.subspan(first)) {
    push(emit(Opcode::call, start, nullptr), false);
    push(value(next), false);
  }
  return emit(opcode, {live, start.operands}, into);
}

// The chosen function may turn out to be `apply`, whose call of another begins once that one's name is known.
void ExpressionCompiler::push_arguments_of_chosen(const Expression& call, Cell& chosen) {
  push(value(call.operands.front()), true);
  Instruction& choose = emitter_.emit(Opcode::choose_applied, call.position);
  choose.a = operands_.back();
  choose.result = &chosen;
  push_values(Expressions(call.operands).subspan(1));
}

Operand ExpressionCompiler::element(const Expression& expression, bool by_name, Cell* into) {
  const Mark start = mark();
  push_values(expression.operands);
  if (expression.operands.size() == 2 && state_.limits.optimize) {
    return give_result(emit_with(by_name ? Opcode::name_element : Opcode::load_element, start, expression.position),
                       into);
  }
  return give_result(
      emit_with_list(by_name ? Opcode::name_indexed : Opcode::load_indexed, start, expression.position, 1), into);
}

Operand ExpressionCompiler::selection(const Expression& expression, Cell* into) {
  Cell* result = emitter_.take_temporary();
  const std::uint32_t live = emitter_.live();
  const Label outer = emitter_.failure;
  const Label done = emitter_.new_label();
  for (const Expression& choice : expression.operands) {
    const bool last = &choice == &expression.operands.back();
    const Label next = emitter_.failure = last ? outer : emitter_.new_label();
    value(choice, result);
    emitter_.release_to(live);
    if (last) break;
    emitter_.emit_jump(done);
    emitter_.place(next);
    emitter_.emit(Opcode::forget_failure);
  }
  emitter_.place(done);
  return settle({&result->value}, into);
}

// Evaluates it only for whether it succeeds.
void ExpressionCompiler::effect(const Expression& expression) {
  const std::uint32_t live = emitter_.live();
  const std::vector<Expression>& operands = expression.operands;
  switch (meanings_.of(expression).operation) {
    case Operation::assign: assignment(operands[0], operands[1], false); break;
    case Operation::match: match(operands[0], operands[1], Opcode::match, nullptr); break;
    case Operation::match_and_replace: replacement(operands[0], operands[1], operands[2], false); break;
    default: value(expression);
  }
  emitter_.release_to(live);
}

void ExpressionCompiler::test(const Expression& expression, Operation operation) {
  const std::uint32_t live = emitter_.live();
  if (operation == Operation::negation) {
    negation(expression.operands.front());
  } else if (operation == Operation::interrogation) {
    effect(expression.operands.front());
  } else {
    computed(expression, operation, nullptr);
  }
  emitter_.release_to(live);
}

void ExpressionCompiler::negation(const Expression& operand) {
  const Label operand_failed = emitter_.new_label();
  const Label outer = std::exchange(emitter_.failure, operand_failed);
  effect(operand);
  emitter_.failure = outer;
  emitter_.emit(Opcode::fail);
  emitter_.place(operand_failed);
  emitter_.emit(Opcode::forget_failure);
}

const Value* ExpressionCompiler::defer(const Expression& expression, bool by_name) {
  Unit& unit = emitter_.unit();
  const auto known = known_expressions_.find({&expression, by_name});
  const std::size_t number = known != known_expressions_.end() ? known->second : unit.expressions.size();
  if (number == unit.expressions.size()) {
    unit.expressions.push_back({.source = &expression, .by_name = by_name});
    waiting_.push_back(number);
  }
  return emitter_.constant(Value::reference(Type::expression, &unit, number));
}

}  // namespace snobol::engine
