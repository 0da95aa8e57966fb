#include "dialects/sds930/syntax/lowering.hpp"

#include <array>

#include "common/lowering/tree_lowering.hpp"
#include "dialects/sds930/machine_code.hpp"

namespace snobol::sds930 {
namespace {

using core::Expression;
using core::Operation;
using syntax::Node;
using syntax::Part;

constexpr auto binary_operators = std::to_array<lowering::BinaryOperator>({
    {"+", Operation::add, 0},
    {"-", Operation::subtract, 0},
    {"*", Operation::multiply, 1},
    {"/", Operation::divide, 1},
    {"^", Operation::power, 2},
    {"↑", Operation::power, 2},
});
constexpr int concatenation_precedence = 3;

// Only the low bits count, so it doesn't matter that a long number wraps.
char coded_character(std::string_view digits) {
  unsigned code = 0;
  for (const char digit : digits) code = code * 8 + static_cast<unsigned>(digit - '0');
  return from_machine_code(code);
}

// Only a simple name refers back (section 6a). An indirection has the value that it had before the match.
void drop_computed_back_references(Expression& node) {
  if (!node.is(Operation::back_reference) || node.operands.front().kind == core::Kind::variable) return;
  Expression indirection = std::move(node.operands.front());
  node = std::move(indirection);
}

class StatementLowering final : public lowering::TreeLowering {
 public:
  StatementLowering(const syntax::StatementText& text, const NamePolicy& names)
      : TreeLowering(text, names, {binary_operators, concatenation_precedence}) {}

 private:
  Expression value(const Node& node) const override {
    if (!node.is(Part::character_code)) return TreeLowering::value(node);
    return core::string(std::string(1, coded_character(node.text.substr(1))), position(node));
  }

  // A call is a name (section 3): the function is called, and then its name stands alone.
  Expression unusual_name(const Node& node, Use use) const override {
    if (!node.is(Part::call)) {
      throw syntax::SyntaxError{node.start(), "a name is needed here",
                                use == Use::label ? "a computed label is written with $"
                                                  : "only a name, an indirection or a call can be given a value"};
    }
    const std::string function = spelling(node.parts.front());
    Expression call = value(node);
    if (use == Use::assignment && function.starts_with('.')) {  // A built-in function doesn't set its variable.
      call = apply(Operation::assign, node, core::list_of(core::variable(function, position(node)), std::move(call)));
    }
    Expression called = apply(Operation::interrogation, node, core::list_of(std::move(call)));
    Expression spelled =
        apply(Operation::concatenate, node, core::list_of(std::move(called), core::string(function, position(node))));
    return apply(Operation::indirect, node, core::list_of(std::move(spelled)));
  }
};

}  // namespace

core::Statement lower_statement(const Node& tree, const syntax::StatementText& text, const NamePolicy& names) {
  core::Statement statement = StatementLowering(text, names).statement(tree);
  if (statement.pattern) core::for_each_node(*statement.pattern, drop_computed_back_references);
  return statement;
}

core::FunctionDeclaration lower_declaration(const Node& declaration, const NamePolicy& names) {
  const auto names_in = [&](Part list) {
    std::vector<std::string> spellings;
    for (const Node& name : declaration.find(list)->parts) spellings.push_back(names.canonical(name.text));
    return spellings;
  };
  return {.name = names.canonical(declaration.find(Part::name)->text),
          .parameters = names_in(Part::parameters),
          .locals = names_in(Part::locals),
          .entry = names.canonical(declaration.find(Part::label)->text)};
}

}  // namespace snobol::sds930
