#include "dialects/alc/syntax/lowering.hpp"

#include <array>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include "common/lowering/tree_lowering.hpp"
#include "common/text/characters.hpp"
#include "common/text/nearest.hpp"

namespace snobol::alc {
namespace {

using core::Expression;
using core::Operation;
using syntax::Node;
using syntax::Part;
using syntax::SyntaxError;

// A term or a relation has one operator, so they need no ranks.
constexpr auto binary_operators = std::to_array<lowering::BinaryOperator>({
    {"+", Operation::add, 0},
    {"-", Operation::subtract, 0},
    {"*", Operation::multiply, 0},
    {"/", Operation::divide, 0},
    {"==", Operation::equal, 0},
    {"#", Operation::not_equal, 0},
    {"<", Operation::less, 0},
    {"<=", Operation::less_or_equal, 0},
    {">", Operation::greater, 0},
    {">=", Operation::greater_or_equal, 0},
});

enum class Operands { none, element, elements, variable, address };

struct Command {
  std::string_view name;
  Operands operands;
  Action action;
};

constexpr auto commands = std::to_array<Command>({
    {".TYPE", Operands::elements, Action::plain},    {".NTYPE", Operands::elements, Action::plain},
    {".WRITE", Operands::elements, Action::plain},   {".NWRITE", Operands::elements, Action::plain},
    {".ACCEPT", Operands::variable, Action::plain},  {".READ", Operands::variable, Action::test},
    {".OPIN", Operands::element, Action::test},      {".OPOUT", Operands::element, Action::test},
    {".APOUT", Operands::element, Action::test},     {".CLIN", Operands::none, Action::plain},
    {".CLOUT", Operands::none, Action::plain},       {".RIN", Operands::element, Action::plain},
    {".ROUT", Operands::element, Action::plain},     {".SNIN", Operands::none, Action::plain},
    {".NSNIN", Operands::none, Action::plain},       {".SNOUT", Operands::none, Action::plain},
    {".NSNOUT", Operands::none, Action::plain},      {".PUSHJ", Operands::address, Action::push_and_jump},
    {".POPJ", Operands::none, Action::pop_and_jump}, {".POP", Operands::none, Action::pop},
    {".MACRO", Operands::none, Action::macro_mode},  {".SNOBOL", Operands::none, Action::snobol_mode},
    {".EXIT", Operands::none, Action::exit},         {".END", Operands::none, Action::end},
});

constexpr std::string_view unknown_command = "UNKNOWN COMMAND";

const Command& find_command(const Node& node) {
  const std::string_view word = node.parts.front().text;
  const auto* command = ranges::find_if(commands, [&](const Command& candidate) {
    return equal_ignoring_case(candidate.name.substr(0, 6), word.substr(0, 6));
  });
  if (command == commands.end()) throw SyntaxError{node.start(), unknown_command};

  const std::size_t count = node.parts.size() - 1;
  const std::size_t wanted = command->operands == Operands::none ? 0 : 1;
  if (count < wanted) throw SyntaxError{node.end(), "OPERAND MISSING"};
  if (count > wanted && command->operands != Operands::elements) {
    throw SyntaxError{node.parts[wanted + 1].start(), "TOO MANY OPERANDS"};
  }
  return *command;
}

class LineLowering final : public lowering::TreeLowering {
 public:
  LineLowering(const syntax::StatementText& text, const NamePolicy& names)
      : TreeLowering(text, names, {binary_operators, 1}) {}

  Line line(const Node& tree) const {
    Line line{.statement = statement(tree)};
    if (const Node* command = tree.find(Part::command)) {
      lower_command(*command, line);
    } else if (line.statement.pattern || tree.find(Part::relation) != nullptr) {
      line.action = Action::test;
    } else if (line.statement.replacement) {
      line.action = Action::plain;
    } else if (const Node* subject = tree.find(Part::subject)) {
      throw SyntaxError{subject->start(), "INCOMPLETE STRING COMMAND",
                        "a string needs a pattern or an equal sign after it; a label needs a colon"};
    }
    return line;
  }

 private:
  // A command is a call with its operands as one string; one that reads is instead assigned to its operand.
  void lower_command(const Node& node, Line& line) const {
    const Command& command = find_command(node);
    const auto operands = std::span(node.parts).subspan(1);
    line.action = command.action;
    if (command.operands == Operands::address) line.callee = {name(operands.front(), Use::label)};
    if (command.action != Action::plain && command.action != Action::test) return;

    Expression call = core::call(std::string(command.name), {}, position(node));
    if (command.operands == Operands::variable) {
      line.statement.subject = name(operands.front(), Use::assignment);
      line.statement.replacement = std::move(call);
      return;
    }
    if (!operands.empty()) call.operands.push_back(fold(operands));
    line.statement.subject = std::move(call);
  }

  Expression unusual_name(const Node& node, Use /*use*/) const override {
    throw SyntaxError{node.start(), "NAME MISSING", "a literal can't stand here"};
  }
};

// With no substring element there is no match: the whole string is meant, anchored or not.
bool is_empty_pattern(const Node& field) {
  return field.is(Part::pattern) && ranges::all_of(field.parts, [](const Node& element) {
           return element.is(Part::anchor) || element.is(Part::replace_from) || element.is(Part::replace_to);
         });
}

}  // namespace

std::string hint_for(const SyntaxError& error) {
  if (error.message != unknown_command) return std::string(error.hint);
  const std::string_view rest(error.place);
  NearestName nearest(rest.substr(0, rest.find_first_of(" \t\"/")));
  for (const Command& command : commands) nearest.consider(command.name);
  return nearest.question();
}

Line lower_line(Node tree, const syntax::StatementText& text, const NamePolicy& names) {
  std::erase_if(tree.parts, is_empty_pattern);
  return LineLowering(text, names).line(tree);
}

}  // namespace snobol::alc
