// The expression compiler's handling of a pattern that is written in a match, which becomes a Site.
//
// A site's pattern is never built, so nothing looks at its operands until the match begins. But building it would have
// refused a wrong one earlier, before whatever is evaluated after it. So each node that could refuse an operand gets a
// checking instruction. It is emitted only if some other instruction has to follow it; the rest stay with the site,
// and run only when the operands turn out not to fit. Building it would also have joined strings that stand side by
// side, so their length is checked whenever they change.
#include <algorithm>

#include "engine/compiler/expressions.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/operations/operations.hpp"
#include "engine/pattern/site.hpp"

namespace snobol::engine {

using Operand = ExpressionCompiler::Operand;

bool ExpressionCompiler::builds_pattern(const Expression& expression) {
  if (!state_.limits.optimize) return false;
  const Operation operation = meanings_.of(expression).operation;
  return is_pattern_primitive(operation) || operation == Operation::concatenate || operation == Operation::defer;
}

// Leaves the holes pushed as operands.
Site* ExpressionCompiler::make_site(const Expression& pattern, bool holes_must_last) {
  SiteDraft outer =
      std::exchange(site_, {operands_.size(), holes_must_last, is_row_of_elements(pattern) ? &pattern : nullptr});
  const Value tree = pattern_tree(pattern);
  const auto holes = std::span<const Value* const>(operands_).subspan(site_.first_hole);
  const auto is_of_length = [](const Instruction& check) { return check.opcode == Opcode::check_length; };
  Unit& unit = emitter_.unit();
  unit.sites = unit.arena.make(Site{.tree = tree,
                                    .holes = {emitter_.list(holes), holes.size()},
                                    .checks = unit.arena.copy_of(site_.checks),
                                    .joins_text = std::any_of(site_.checks.begin(), site_.checks.end(), is_of_length),
                                    .next = unit.sites});
  site_ = std::move(outer);
  return unit.sites;
}

void ExpressionCompiler::emit_pending_checks() {
  for (const Instruction& check : site_.checks) emitter_.emit(check);
  site_.checks.clear();
}

void ExpressionCompiler::check_loose_operands(std::size_t first, Opcode opcode, Position position,
                                              Operation operation) {
  const auto operands = std::span<const Value* const>(site_.loose_operands).subspan(first);
  if (operands.empty()) return;
  Instruction& check = site_.checks.emplace_back(emitter_.make(opcode, position));
  check.list = emitter_.list(operands);
  check.count = static_cast<std::uint32_t>(operands.size());
  check.live = static_cast<std::uint32_t>(operation);
  if (opcode == Opcode::check_operands) site_.loose_operands.resize(first);
}

// Adds the strings and holes that make up the tree. False if something in it is sure to be a pattern.
bool ExpressionCompiler::add_possible_text(Value tree, std::vector<const Value*>& parts) {
  for (std::vector<Value> waiting = {tree}; !waiting.empty();) {
    const Value node = waiting.back();
    waiting.pop_back();
    if (is_hole(node) || node.is_string()) {
      const Value* part = is_hole(node) ? operands_[site_.first_hole + node.size()] : emitter_.constant(node);
      if (part != emitter_.null()) parts.push_back(part);
    } else if (node.type() == Type::pattern && node.as<Pattern>()->operation == Operation::concatenate) {
      waiting.insert(waiting.end(), {node.as<Pattern>()->right, node.as<Pattern>()->left});
    } else {
      return false;
    }
  }
  return true;
}

// `trees` are the operands of a concatenation. In the check's list, the machine's null value ends each one's parts.
void ExpressionCompiler::check_joined_length(std::span<const Value> trees, Position position) {
  std::vector<const Value*> parts;
  std::size_t count = 0;
  std::size_t operands = 0;
  for (const Value& tree : trees) {
    if (tree.is_null()) continue;
    if (!add_possible_text(tree, parts)) break;
    parts.push_back(emitter_.null());
    count = parts.size();
    ++operands;
  }
  if (operands < 2) return;
  Instruction& check = site_.checks.emplace_back(emitter_.make(Opcode::check_length, position));
  check.list = emitter_.list(std::span<const Value* const>(parts).first(count));
  check.count = static_cast<std::uint32_t>(count);
}

Operand ExpressionCompiler::hole_value(const Expression& expression) {
  if (!meanings_.needs_no_code(expression)) emit_pending_checks();
  return value(expression);
}

Value ExpressionCompiler::hole_for(Operand operand) {
  push(operand, site_.holes_must_last);
  return hole(operands_.size() - 1 - site_.first_hole);
}

Value ExpressionCompiler::name_in_tree(const Expression& expression) {
  const bool known = expression.kind == core::Kind::variable || meanings_.of(expression).operation == Operation::defer;
  if (!known) emit_pending_checks();
  const Operand name = target(expression);
  return known ? *name.place : hole_for(name);
}

// Evaluates the pattern's variable operands in order, and gives the rest of it as a tree with holes for them.
Value ExpressionCompiler::pattern_tree(const Expression& expression) {
  if (expression.is_literal()) return to_string(state_, *value(expression).place);
  const Operation operation = meanings_.of(expression).operation;
  if (gives_only_null(operation)) {
    emit_pending_checks();
    effect(expression);
    return {};
  }
  if (operation == Operation::defer) return *defer(expression.operands.front(), false);
  if (operation == Operation::concatenate || operation == Operation::alternate)
    return joined_tree(expression, operation);
  if (is_pattern_primitive(operation)) return primitive_tree(expression, operation);
  const Value operand = hole_for(hole_value(expression));
  site_.loose_operands.push_back(operands_.back());
  return operand;
}

// Alternatives are checked two at a time; the parts of a concatenation at its end, and before one that runs code.
Value ExpressionCompiler::joined_tree(const Expression& expression, Operation operation) {
  const std::size_t first_loose = site_.loose_operands.size();
  bool has_constant = false;
  Value joined;
  std::vector<Value> trees;
  const auto check_so_far = [&] {
    if (&expression != site_.row) check_joined_length(trees, expression.position);
    check_loose_operands(first_loose, has_constant ? Opcode::check_operands : Opcode::check_parts, expression.position);
  };
  for (const Expression& operand : expression.operands) {
    const bool is_joining = operation == Operation::concatenate && trees.size() > 1 && &expression != site_.row;
    if (is_joining && !meanings_.needs_no_code(operand) && (!builds_pattern(operand) || meanings_.may_assign(operand)))
      check_so_far();
    const std::size_t loose_before = site_.loose_operands.size();
    const Value next = trees.emplace_back(pattern_tree(operand));
    has_constant |= !next.is_null() && site_.loose_operands.size() == loose_before;
    const bool is_first = &operand == &expression.operands.front();
    if (is_first || (operation == Operation::concatenate && (joined.is_null() || next.is_null()))) {
      joined = joined.is_null() ? next : joined;
    } else {
      joined = make_pattern(state_.heap, operation, joined, next);
    }
    if (operation == Operation::alternate && !is_first)
      check_loose_operands(first_loose, Opcode::check_operands, expression.position, operation);
  }
  if (operation == Operation::concatenate) check_so_far();
  return joined;
}

Value ExpressionCompiler::primitive_tree(const Expression& expression, Operation operation) {
  Heap& heap = state_.heap;
  if (core::operand_count(operation) == 0) return make_pattern(heap, operation);
  if (takes_argument(operation)) return make_pattern(heap, operation, argument_in_tree(expression, operation));
  if (expression.operands.empty()) return make_pattern(heap, operation);
  const Expression& first = expression.operands.front();
  if (operation == Operation::cursor) return make_pattern(heap, operation, name_in_tree(first));
  if (operation == Operation::back_reference) {
    if (!meanings_.needs_no_code(first)) emit_pending_checks();
    const Value name = name_in_tree(first);
    const Operand place = is_hole(name) ? Operand{operands_.back()} : Operand{emitter_.constant(name)};
    return make_pattern(heap, operation, name, hole_for(recalled_value(first, place)));
  }
  const std::size_t first_loose = site_.loose_operands.size();
  const Value inner = pattern_tree(first);
  const Value name = is_form(operation) ? name_in_tree(expression.operands.back()) : Value();
  check_loose_operands(first_loose, Opcode::check_operands, expression.position, operation);
  return make_pattern(heap, operation, inner, name);
}

// A literal that is sure to be accepted goes into the tree; any other argument is a hole.
Value ExpressionCompiler::argument_in_tree(const Expression& primitive, Operation operation) {
  Operand argument{emitter_.null()};
  if (!primitive.operands.empty()) {
    const Expression& source = primitive.operands.front();
    if (meanings_.of(source).operation == Operation::defer) return *defer(source.operands.front(), false);
    argument = hole_value(source);
    const Value known = source.is_literal() ? accepted_argument(state_, operation, *argument.place) : Value::failure();
    if (!known.is_failure()) return known;
  }
  const Value place = hole_for(argument);
  Instruction& check = site_.checks.emplace_back(emitter_.make(Opcode::check_argument, primitive.position));
  check.a = operands_.back();
  check.count = static_cast<std::uint32_t>(operation);
  return place;
}

}  // namespace snobol::engine
