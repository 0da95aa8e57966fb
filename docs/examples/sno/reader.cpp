#include "reader.hpp"

#include <array>

#include "common/lowering/program_builder.hpp"
#include "common/lowering/tree_lowering.hpp"
#include "common/text/characters.hpp"
#include "grammar.hpp"

namespace sno {
namespace {

using namespace snobol;
using core::Operation;
using syntax::Node;
using syntax::Part;

// Division binds tighter than multiplication, so "2" * "7" / "2" is 6. Concatenation is the loosest.
constexpr auto operators = std::to_array<lowering::BinaryOperator>({{"+", Operation::add, 2},
                                                                    {"-", Operation::subtract, 3},
                                                                    {"*", Operation::multiply, 4},
                                                                    {"/", Operation::divide, 5}});

class Lowering : public lowering::TreeLowering {
 public:
  Lowering(const syntax::StatementText& text, const NamePolicy& names) : TreeLowering(text, names, {operators, 1}) {}

  // There are no back references: a name in a pattern has the value that it had before the match.
  core::Statement lower(const Node& tree) const {
    core::Statement lowered = statement(tree);
    if (!lowered.pattern) return lowered;
    core::for_each_node(*lowered.pattern, [](core::Expression& node) {
      if (node.is(Operation::back_reference)) node = core::Expression(node.operands.front());
    });
    return lowered;
  }

 private:
  core::Expression unusual_name(const Node& node, Use use) const override {
    throw syntax::SyntaxError{
        node.start(), use == Use::label ? "attempt to transfer to non-label" : "attempt to make an illegal assignment"};
  }
};

class Reader {
 public:
  Reader(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options)
      : source_(*source), options_(options), builder_(source) {}

  Parsed read() {
    std::uint32_t line = source_.first_line();
    for (; line <= source_.last_line() && !builder_.has_label("end"); ++line) read_line(line);
    if (!builder_.has_label("end") && !options_.fragment) {
      builder_.report(Severity::error, {0, source_.last_line(), 1}, "eof on input",
                      "the last statement has the label end");
    }
    if (builder_.has_label("start")) builder_.program().start = "start";
    builder_.parsed().data = source_.from_line(line);
    builder_.parsed().runnable = !has_errors(builder_.parsed().diagnostics);
    return builder_.finish({0, line - 1, 1}, number_ + 1);
  }

 private:
  void read_line(std::uint32_t line) {
    if (trim(source_.line(line)).empty()) return builder_.add_blank_line();
    syntax::StatementText text;
    text.append(trim_right(source_.line(line)), {0, line, 1});
    try {
      const Node tree = parse_line(text.text());
      if (const Node* declaration = tree.find(Part::declaration)) return declare(*declaration, {0, line, 1});
      add(Lowering(text, options_.policies.names).lower(tree), text.text(), line);
    } catch (const syntax::SyntaxError& error) {
      builder_.refuse(text, error, "\"'");
      add({.erroneous = true}, text.text(), line);
    }
  }

  void add(core::Statement statement, std::string_view text, std::uint32_t line) {
    statement.position = {0, line, 1};
    statement.number = ++number_;
    statement.comments = builder_.take_comments();
    statement.label = options_.policies.names.canonical(text.substr(0, text.find_first_of(" \t")));
    if (!statement.label.empty()) builder_.define_label(statement.label, statement.position, "name doubly defined");
    builder_.program().statements.push_back(std::move(statement));
  }

  // Labels and functions have distinct names, so the function's own name is free to label its start.
  void declare(const Node& declaration, Position position) {
    const NamePolicy& names = options_.policies.names;
    core::FunctionDeclaration function{.name = names.canonical(declaration.parts.front().text), .position = position};
    function.entry = function.name;
    for (const Node& parameter : declaration.find(Part::parameters)->parts)
      function.parameters.push_back(names.canonical(parameter.text));
    builder_.define_label(function.entry, position, "name doubly defined");
    builder_.program().statements.push_back({.position = position, .label = function.entry, .counted = false});
    builder_.program().functions.push_back(std::move(function));
  }

  const SourceFile& source_;
  const ParseOptions& options_;
  lowering::ProgramBuilder builder_;
  std::uint32_t number_ = 0;
};

}  // namespace

Parsed read_program(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  return Reader(source, options).read();
}

}  // namespace sno
