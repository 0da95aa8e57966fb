#include "common/lowering/tree_lowering.hpp"

#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>
#include <set>

namespace snobol::lowering {
namespace {

using core::Expression;
using core::Operation;
using syntax::Node;
using syntax::Part;

bool is_deeper_than(const Expression& expression, int levels) {
  return levels == 0 || ranges::any_of(expression.operands,
                                       [&](const Expression& operand) { return is_deeper_than(operand, levels - 1); });
}

void check_depth(const Expression& expression, const Node& node) {
  if (is_deeper_than(expression, core::deepest_nesting)) {
    throw syntax::SyntaxError{node.start(), syntax::too_deep_message, syntax::too_deep_hint};
  }
}

bool is_name_node(const Node& node) { return node.is(Part::name) || node.is(Part::indirect); }

// A plain concatenation is taken apart, since each name in it may be a back reference.
std::vector<const Node*> pattern_elements(const Node& pattern) {
  std::vector<const Node*> elements;
  for (const Node& element : pattern.parts) {
    if (element.is(Part::expression) && element.find(Part::sign) == nullptr) {
      for (const Node& operand : element.parts) elements.push_back(&operand);
    } else {
      elements.push_back(&element);
    }
  }
  return elements;
}

}  // namespace

// The names that a pattern's fillers have set so far.
class TreeLowering::FillerNames {
 public:
  void add(const Expression& name) {
    if (name.kind == core::Kind::variable) {
      plain_.insert(name.text);
    } else {
      computed_ = true;
    }
  }

  bool may_include(const Expression& name) const {
    return computed_ || (name.kind == core::Kind::variable ? plain_.contains(name.text) : !plain_.empty());
  }

 private:
  std::set<std::string> plain_;
  bool computed_ = false;
};

core::Statement TreeLowering::statement(const Node& tree) const {
  core::Statement statement;
  const bool assigns = tree.find(Part::replacement) != nullptr;
  const auto jump = [&](const Node& field) { return core::Goto{name(field.parts.front(), Use::label)}; };
  for (const Node& field : tree.parts) {
    switch (field.part) {
      case Part::subject:
        statement.subject = assigns ? name(field.parts.front(), Use::assignment) : value(field.parts.front());
        break;
      case Part::relation: statement.subject = value(field); break;
      case Part::pattern: statement.pattern = pattern(field); break;
      case Part::replacement:
        statement.replacement = field.parts.empty() ? core::string("", position(field)) : value(field.parts.front());
        break;
      case Part::always: statement.on_failure = statement.on_success = jump(field); break;
      case Part::success: statement.on_success = jump(field); break;
      case Part::failure: statement.on_failure = jump(field); break;
      default: break;
    }
  }
  core::for_each_expression(statement, [&](const Expression& expression) { check_depth(expression, tree); });
  return statement;
}

Expression TreeLowering::apply(Operation operation, const Node& node, std::vector<Expression> operands) const {
  return core::apply(operation, std::move(operands), position(node));
}

Expression TreeLowering::value(const Node& node) const {
  switch (node.part) {
    case Part::literal: return core::string(std::string(node.text.substr(1, node.text.size() - 2)), position(node));
    case Part::numeral: return core::string(std::string(node.text), position(node));
    case Part::name: return core::variable(spelling(node), position(node));
    case Part::indirect: return apply(Operation::indirect, node, core::list_of(value(node.parts.front())));
    case Part::call: return call(node);
    case Part::unary: {
      const Operation operation = node.parts.front().text == "-" ? Operation::negate : Operation::plus;
      return apply(operation, node, core::list_of(value(node.parts.back())));
    }
    default: return node.parts.empty() ? core::string("", position(node)) : fold(node.parts);
  }
}

Expression TreeLowering::name(const Node& node, Use use) const {
  return is_name_node(node) ? value(node) : unusual_name(node, use);
}

Expression TreeLowering::call(const Node& node) const {
  const auto written = std::span(node.parts).subspan(1);
  std::vector<Expression> arguments;
  if (written.size() != 1 || !written.front().parts.empty()) {  // F() has no argument, not a null one.
    for (const Node& argument : written) arguments.push_back(value(argument));
  }
  return core::call(spelling(node.parts.front()), std::move(arguments), position(node));
}

Expression TreeLowering::fold(std::span<const Node> items) const { return fold_from(items, 0); }

// Takes an operand off the front of the items, and then whatever binds at least as tightly as `lowest`.
Expression TreeLowering::fold_from(std::span<const Node>& items, int lowest) const {
  const Node& first = items.front();
  items = items.subspan(1);
  Expression left = value(first);
  while (!items.empty()) {
    const Node& next = items.front();
    std::vector<Expression> operands;
    if (next.is(Part::sign)) {
      const BinaryOperator& binary = *ranges::find(operators_.binary, next.text, &BinaryOperator::sign);
      if (binary.precedence < lowest) break;
      items = items.subspan(1);
      operands = core::list_of(std::move(left), fold_from(items, binary.precedence + 1));
      left = apply(binary.operation, next, std::move(operands));
    } else {
      if (operators_.concatenation < lowest) break;
      operands.push_back(std::move(left));
      while (!items.empty() && !items.front().is(Part::sign)) {
        operands.push_back(fold_from(items, operators_.concatenation + 1));
      }
      left = apply(Operation::concatenate, first, std::move(operands));
    }
    check_depth(left, next);
  }
  return left;
}

Expression TreeLowering::pattern(const Node& node) const {
  const std::vector<const Node*> elements = pattern_elements(node);
  const auto takes_text = [](const Node* element) {
    return !element->is(Part::replace_from) && !element->is(Part::replace_to);
  };
  const auto last = std::find_if(elements.rbegin(), elements.rend(), takes_text);
  FillerNames set;
  std::vector<Expression> parts;
  parts.reserve(elements.size());
  for (const Node* element : elements) {
    parts.push_back(pattern_element(*element, last != elements.rend() && element == *last, set));
  }
  return core::concatenation(std::move(parts), position(*elements.front()));
}

Expression TreeLowering::pattern_element(const Node& node, bool last, FillerNames& set) const {
  switch (node.part) {
    case Part::filler:
    case Part::balanced_filler:
    case Part::greedy_filler: return filler(node, last, set);
    case Part::anchor: return apply(Operation::position, node, core::list_of(core::integer(0, position(node))));
    case Part::replace_from: return apply(Operation::replace_from, node);
    case Part::replace_to: return apply(Operation::replace_to, node);
    case Part::alternatives: {
      std::vector<Expression> choices;
      for (const Node& choice : node.parts) choices.push_back(pattern_element(choice, false, set));
      return apply(Operation::alternate, node, std::move(choices));
    }
    default: break;
  }
  Expression constant = value(node);
  if (!is_name_node(node) || !set.may_include(constant)) return constant;
  return apply(Operation::back_reference, node, core::list_of(std::move(constant)));
}

Expression TreeLowering::filler(const Node& node, bool last, FillerNames& set) const {
  const Node* length = node.find(Part::length);
  std::optional<Expression> target;
  if (!node.parts.empty() && &node.parts.front() != length) target = name(node.parts.front(), Use::filler);

  Expression shape = apply(last ? Operation::rest : Operation::shortest, node);
  if (length != nullptr) shape = apply(Operation::length, node, core::list_of(value(length->parts.front())));
  if (node.is(Part::balanced_filler)) shape = apply(Operation::balanced, node);
  if (node.is(Part::greedy_filler)) shape = apply(Operation::longest, node);
  if (!target) return shape;
  set.add(*target);
  return apply(Operation::capture, node, core::list_of(std::move(shape), std::move(*target)));
}

}  // namespace snobol::lowering
