#include "common/translation/trees.hpp"

#include <charconv>
#include <range/v3/algorithm/any_of.hpp>

namespace snobol::translation {
namespace {

Role role_of_operand(const Expression& node, std::size_t index) {
  if (node.kind != Kind::operation) return Role::read;
  switch (node.operation) {
    case Operation::capture:
    case Operation::capture_at_once: return index == 1 ? Role::store : Role::read;
    case Operation::cursor: return Role::store;
    case Operation::assign: return index == 0 ? Role::store : Role::read;
    case Operation::match_and_replace: return index == 0 ? Role::update : Role::read;
    case Operation::name_of:
    case Operation::keyword_named:
    case Operation::back_reference: return Role::mention;
    default: return Role::read;
  }
}

template <typename Tree, typename Visit>
void visit_names_in(Tree& node, Role role, const Visit& visit) {
  for (std::size_t index = 0; index < node.operands.size(); ++index) {
    visit_names_in(node.operands[index], role_of_operand(node, index), visit);
  }
  if (is_name(node)) visit(node, role);
}

template <typename AnyStatement, typename Visit>
void visit_names_of(AnyStatement& statement, const Visit& visit) {
  const Role subject = !statement.replacement ? Role::read : statement.pattern ? Role::update : Role::store;
  if (statement.subject) visit_names_in(*statement.subject, subject, visit);
  if (statement.pattern) visit_names_in(*statement.pattern, Role::read, visit);
  if (statement.replacement) visit_names_in(*statement.replacement, Role::read, visit);
  if (statement.on_success) visit_names_in(statement.on_success->target, Role::label, visit);
  if (statement.on_failure) visit_names_in(statement.on_failure->target, Role::label, visit);
}

void gather_parts(Expression expression, std::vector<Expression>& parts) {
  if (expression.is(Operation::concatenate)) {
    for (Expression& operand : expression.operands) gather_parts(std::move(operand), parts);
  } else if (!expression.is_null()) {
    parts.push_back(std::move(expression));
  }
}

}  // namespace

void replace(Expression& node, Expression replacement) {
  const Position position = node.position;
  node = std::move(replacement);
  if (node.position.line == 0) node.position = position;
}

std::vector<Expression> parts_of(Expression expression) {
  std::vector<Expression> parts;
  gather_parts(std::move(expression), parts);
  return parts;
}

Expression joined(std::vector<Expression> parts) {
  return core::concatenation(parts_of(core::apply(Operation::concatenate, std::move(parts))));
}

std::optional<std::int64_t> literal_integer(const Expression& node) {
  if (node.kind == Kind::integer) return node.integer;
  if (node.kind != Kind::string) return std::nullopt;
  std::int64_t value = 0;
  const char* const last = node.text.data() + node.text.size();
  const auto [end, error] = std::from_chars(node.text.data(), last, value);
  return node.text.empty() || (error == std::errc() && end == last) ? std::optional(value) : std::nullopt;
}

bool is_zero_position(const Expression& node, Operation which) {
  return node.is(which) && literal_integer(node.operands.front()) == 0;
}

bool is_arithmetic(Operation operation) { return operation >= Operation::add && operation <= Operation::plus; }

bool is_comparison(Operation operation) {
  return operation >= Operation::equal && operation <= Operation::greater_or_equal;
}

bool is_pattern_operation(Operation operation) {
  return (operation >= Operation::alternate && operation <= Operation::fenced) || operation == Operation::defer;
}

bool is_capture(const Expression& node) { return node.is(Operation::capture) || node.is(Operation::capture_at_once); }

bool contains(const Expression& expression, const NodeTest& test) {
  return test(expression) ||
         ranges::any_of(expression.operands, [&](const Expression& operand) { return contains(operand, test); });
}

bool contains(const Statement& statement, const NodeTest& test) {
  bool found = false;
  core::for_each_expression(statement, [&](const Expression& whole) { found = found || contains(whole, test); });
  return found;
}

bool contains(const core::Program& program, const NodeTest& test) {
  return ranges::any_of(program.statements, [&](const Statement& statement) { return contains(statement, test); });
}

void visit_nodes(Expression& expression, const std::function<void(Expression&)>& visit) {
  for (Expression& operand : expression.operands) visit_nodes(operand, visit);
  visit(expression);
}

void visit_nodes(Statement& statement, const std::function<void(Expression&)>& visit) {
  for (auto* part : {&statement.subject, &statement.pattern, &statement.replacement}) {
    if (*part) visit_nodes(**part, visit);
  }
  const bool always = statement.on_success == statement.on_failure;
  for (auto* jump : {&statement.on_success, &statement.on_failure}) {
    if (*jump && (*jump)->target.kind != Kind::variable) visit_nodes((*jump)->target, visit);
    if (!always) continue;
    statement.on_failure = statement.on_success;
    break;
  }
}

void visit_nodes(core::Program& program, const std::function<void(Expression&)>& visit) {
  for (Statement& statement : program.statements) visit_nodes(statement, visit);
}

void visit_names(Statement& statement, const std::function<void(Expression&, Role)>& visit) {
  visit_names_of(statement, visit);
}

void visit_names(const Statement& statement, const std::function<void(const Expression&, Role)>& visit) {
  visit_names_of(statement, visit);
}

Statement assignment(Expression name, Expression value) {
  return {.subject = std::move(name), .replacement = std::move(value)};
}

Statement evaluation(Expression value) { return {.subject = std::move(value)}; }

Statement matching(Expression subject, Expression pattern, std::optional<Expression> replacement) {
  return {.subject = std::move(subject), .pattern = std::move(pattern), .replacement = std::move(replacement)};
}

Statement jump_to(Goto target) { return {.on_success = target, .on_failure = target}; }

}  // namespace snobol::translation
