#include "common/translation/filler_printer.hpp"

#include <range/v3/algorithm/find.hpp>

namespace snobol::translation {

Line FillerPrinter::line(const Statement& given) const {
  const Statement statement = with_own_positions(given);
  Line line{.comments = statement.comments, .label = statement.label, .remark = statement.trailing_comment};
  if (statement.subject && statement.subject->kind == Kind::keyword) {
    line.body = anchor_mode(literal_integer(*statement.replacement) != 0);
  } else if (statement.subject) {
    line.body = element(*statement.subject);
    if (statement.pattern)
      (line.body += break_between(*statement.subject, *statement.pattern)) += pattern(*statement.pattern);
    if (statement.replacement) line.body += " =";
    if (statement.replacement && !statement.replacement->is_null()) {
      line.body += break_between(statement.pattern ? *statement.pattern : *statement.subject, *statement.replacement);
      line.body += expression(*statement.replacement);
    }
  }
  line.transfer = transfer_text(statement, [&](const Goto& jump) { return '(' + element(jump.target) + ')'; });
  if (!line.transfer.empty()) line.transfer.insert(0, "/");
  return line;
}

const NamedOperation* FillerPrinter::function_for(const Expression& node) const {
  const auto found = ranges::find(functions_, node.operation, &NamedOperation::operation);
  return node.kind == Kind::operation && found != functions_.end() ? &*found : nullptr;
}

bool FillerPrinter::is_operator(const Expression& node) const {
  return node.kind == Kind::operation && is_arithmetic(node.operation) && function_for(node) == nullptr;
}

std::string FillerPrinter::call(std::string_view name, const std::vector<Expression>& arguments) const {
  std::string text = std::string(name) + '(';
  for (const Expression& argument : arguments) {
    if (&argument != &arguments.front()) (text += ',') += break_between(*std::prev(&argument), argument);
    if (!argument.is_null() || &argument == &arguments.back()) text += expression(argument);
  }
  return text + ')';
}

std::string FillerPrinter::element(const Expression& node) const {
  switch (node.kind) {
    case Kind::string: return literal(node.text);
    case Kind::integer: return literal(std::to_string(node.integer));
    case Kind::variable: return node.text;
    case Kind::call: return call(node.text, node.operands);
    default: break;
  }
  if (const NamedOperation* function = function_for(node)) return call(function->name, node.operands);
  if (!node.is(Operation::indirect)) return '(' + expression(node) + ')';
  const std::string name = element(node.operands.front());
  return name.starts_with('$') ? "$(" + name + ')' : '$' + name;
}

std::string FillerPrinter::expression(const Expression& node) const {
  if (is_operator(node)) return arithmetic(node);
  if (!node.is(Operation::concatenate)) return element(node);
  std::string text;
  for (const Expression& part : node.operands) {
    if (!text.empty()) text += break_between(*std::prev(&part), part);
    text += is_operator(part) && !concatenation_binds_tighter() ? arithmetic(part) : element(part);
  }
  return text;
}

std::string FillerPrinter::filler(const Expression& shape, const std::string& name) const {
  if (shape.is(Operation::balanced)) return "*(" + name + ")*";
  return '*' + name + (shape.is(Operation::length) ? '/' + element(shape.operands.front()) : "") + '*';
}

// A name that a filler before it may have set is a back reference unless it is in parentheses, and a last *X* takes the
// rest unless something follows it.
std::string FillerPrinter::pattern(const Expression& node) const {
  const auto elements = node.is(Operation::concatenate) ? std::span(node.operands) : std::span(&node, 1);
  std::set<std::string> set;  // A computed name is null here.
  std::string text;
  for (const Expression& part : elements) {
    if (!text.empty()) text += break_between(*std::prev(&part), part);
    const Expression& shape = part.is(Operation::capture) ? part.operands.front() : part;
    if (part.is(Operation::position)) {
      text += anchor();
    } else if (part.is(Operation::back_reference)) {
      text += element(part.operands.front());
    } else if (part.kind == Kind::operation && is_pattern_operation(part.operation)) {
      text += filler(shape, &shape == &part ? "" : element(part.operands.back()));
      if (&shape != &part) set.insert(part.operands.back().text);
      if (shape.is(Operation::shortest) && &part == &elements.back()) (text += soft_break) += literal("");
    } else if (is_name(part) && (set.contains("") || (part.text.empty() ? !set.empty() : set.contains(part.text)))) {
      text += '(' + element(part) + ')';
    } else {
      text += element(part);
    }
  }
  return text;
}

}  // namespace snobol::translation
