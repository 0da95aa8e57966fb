#include "dialects/snobol3/syntax/lowering.hpp"

#include <algorithm>
#include <array>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/none_of.hpp>

#include "common/lowering/tree_lowering.hpp"
#include "common/text/characters.hpp"
#include "dialects/snobol3/syntax/messages.hpp"

namespace snobol::snobol3 {
namespace {

using core::Expression;
using core::Operation;
using syntax::Node;
using syntax::Part;
using syntax::SyntaxError;

// Every operation has exactly two operands (3.2.2), so only the rank above concatenation matters.
constexpr auto binary_operators = std::to_array<lowering::BinaryOperator>({
    {"+", Operation::add, 1},
    {"-", Operation::subtract, 1},
    {"*", Operation::multiply, 1},
    {"/", Operation::divide, 1},
    {"**", Operation::power, 1},
});

void check_arithmetic(const Node& expression, const char* end_of_statement) {
  const std::vector<Node>& items = expression.parts;
  const auto is_sign = [&](std::size_t index) { return index < items.size() && items[index].is(Part::sign); };
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (!is_sign(index)) continue;
    const char* place = items[index].start();
    if (index == 0) throw SyntaxError{place, message::no_first_operand};
    if (is_sign(index + 1)) throw SyntaxError{items[index + 1].start(), message::two_operations};
    if (index + 1 == items.size()) {
      if (expression.end() != end_of_statement) throw SyntaxError{place, message::no_second_operand};
      throw SyntaxError{place, message::not_terminated, "a continue card starts with a period in column 1"};
    }
    if (is_sign(index + 2)) {
      throw SyntaxError{items[index + 2].start(), message::nonbinary, "put one of the operations in parentheses"};
    }
  }
}

void check_length(const Node& length) {
  if (!length.is(Part::literal)) return;
  std::string_view digits = length.text.substr(1, length.text.size() - 2);
  if (digits.size() > 1 && (digits.front() == '+' || digits.front() == '-')) digits.remove_prefix(1);
  if (!ranges::all_of(digits, is_digit)) {
    throw SyntaxError{length.start(), message::length, "a length must be an integer"};
  }
}

class RuleLowering final : public lowering::TreeLowering {
 public:
  RuleLowering(const syntax::StatementText& text, const NamePolicy& names)
      : TreeLowering(text, names, {binary_operators, 0}), end_(text.text().data() + text.text().size()) {}

 private:
  Expression value(const Node& node) const override {
    if (node.is(Part::expression)) check_arithmetic(node, end_);
    return TreeLowering::value(node);
  }

  Expression unusual_name(const Node& node, Use use) const override {
    if (use == Use::label) throw SyntaxError{node.start(), message::go_to, "a computed label is written with $"};
    throw SyntaxError{node.start(), use == Use::filler ? message::nameless_variable : message::nameless_reference,
                      "only a name or an indirect reference can be given a value"};
  }

  const char* end_;
};

bool is_call_of(const Expression& expression, std::string_view function) {
  return expression.kind == core::Kind::call && expression.text == function;
}

template <typename Test>
bool any_node(const core::Statement& statement, const Test& test) {
  bool found = false;
  core::for_each_expression(statement, [&](const Expression& whole) {
    core::for_each_node(whole, [&](const Expression& node) { found = found || test(node); });
  });
  return found;
}

// Whether this call might redefine, trace or countermand ANCHOR, or give another name to a function that can.
bool may_affect_anchor(const Expression& node) {
  static constexpr auto naming = std::to_array<std::string_view>({"DEFINE", "OPSYN", "TRACE", "CALL"});
  if (ranges::none_of(naming, [&](std::string_view name) { return is_call_of(node, name); })) return false;
  const std::size_t names = std::min<std::size_t>(node.text == "OPSYN" ? 2 : 1, node.operands.size());
  return ranges::any_of(std::span(node.operands).first(names), [](const Expression& argument) {
    const std::string text = upper_case(argument.text);
    const auto is_named = [&](std::string_view name) { return text.find(name) != std::string::npos; };
    return argument.kind != core::Kind::string || is_named("ANCH") || ranges::any_of(naming, is_named);
  });
}

void lower_anchor(core::Statement& statement) {
  const auto is_anchor = [](const Expression& node) { return is_call_of(node, "ANCHOR") && node.operands.empty(); };
  Expression& pattern = *statement.pattern;
  const Position position = pattern.position;
  if (!is_anchor(pattern) && !(pattern.is(Operation::concatenate) && ranges::any_of(pattern.operands, is_anchor))) {
    return;
  }
  if (any_node(statement, [](const Expression& node) { return is_call_of(node, "UNANCH"); })) return;
  std::vector<Expression> elements = std::move(pattern.operands);
  std::erase_if(elements, is_anchor);
  elements.insert(elements.begin(),
                  core::apply(Operation::position, core::list_of(core::integer(0, position)), position));
  pattern = core::concatenation(std::move(elements), position);
}

}  // namespace

core::Statement lower_statement(const Node& tree, const syntax::StatementText& text, const NamePolicy& names) {
  if (const Node* pattern = tree.find(Part::pattern)) {
    for (const Node& element : pattern->parts) {
      if (const Node* length = element.find(Part::length)) check_length(length->parts.front());
    }
  }
  return RuleLowering(text, names).statement(tree);
}

void lower_anchors(core::Program& program) {
  const auto is_risky = [](const core::Statement& statement) { return any_node(statement, may_affect_anchor); };
  if (ranges::any_of(program.statements, is_risky)) return;
  for (core::Statement& statement : program.statements) {
    if (statement.pattern) lower_anchor(statement);
  }
}

}  // namespace snobol::snobol3
