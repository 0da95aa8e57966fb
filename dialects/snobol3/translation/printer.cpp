#include <array>

#include "common/translation/filler_printer.hpp"
#include "dialects/snobol3/dialect.hpp"
#include "dialects/snobol3/translation/routines.hpp"
#include "dialects/snobol3/translation/support.hpp"

namespace snobol::snobol3 {
namespace printing {

using namespace translation;

constexpr std::size_t longest_literal = 50;  // It must fit on one card.
constexpr PageStyle card_style = {.width = 72, .last_transfer_column = 50, .continues = "."};

class RulePrinter final : public FillerPrinter {
 public:
  RulePrinter() : FillerPrinter(dialect().policies().calls.functions) {}

 private:
  std::string literal(const std::string& text) const override { return text == "\"" ? "QUOTE" : '"' + text + '"'; }

  std::string arithmetic(const Expression& node) const override {
    constexpr std::array signs = {"+", "-", "*", "/", "**"};
    const char* sign = signs.at(static_cast<std::size_t>(node.operation) - static_cast<std::size_t>(Operation::add));
    return element(node.operands.front()) + ' ' + sign + soft_break + element(node.operands.back());
  }

  bool concatenation_binds_tighter() const override { return false; }
  std::string anchor() const override { return "ANCHOR()"; }
  std::string anchor_mode(bool anchored) const override {
    return "MODE(" + literal(anchored ? "ANCHOR" : "UNANCHOR") + ')';
  }
};

class DeckPrinter final : public Printer {
 public:
  Abilities abilities() const override {
    using enum Operation;
    return {.operations = {add, subtract, multiply, divide, power, capture, back_reference, shortest, rest, balanced,
                           length, position},
            .functions = Functions::defined,
            .most_saved_names = 10,
            .anchor_mode = true,
            .second_end_is_error = true,
            .special_variables = {"SYSPIT", "SYSPOT", "SYSPPT", "QUOTE"},
            .special_functions = {"ANCHOR", "BSREC",  "CALL",   "DATE",  "DEFINE", "DETACH", "EJECT",
                                  "MODE",   "OPEN",   "OPSYN",  "PRINT", "PUNCH",  "READ",   "REWIND",
                                  "STOPTR", "STRACE", "SYSTEM", "TIME",  "TRACE",  "UNANCH"},
            .name_characters = ".:"};
  }

  std::string_view library() const override { return routines::target_verbs; }

  bool can_quote(std::string_view text) const override {
    return text == "\"" || (text.size() <= longest_literal && text.find_first_of("\"\r\n") == std::string_view::npos);
  }

  Expression definition(const core::FunctionDeclaration& function) const override {
    const auto listed = [](const std::vector<std::string>& names) {
      std::string list;
      for (const std::string& name : names) list += (list.empty() ? "" : ",") + name;
      return list;
    };
    std::vector<Expression> arguments = {core::string(function.name + '(' + listed(function.parameters) + ')'),
                                         core::string(function.entry)};
    if (!function.locals.empty()) arguments.push_back(core::string(listed(function.locals)));
    return core::call("DEFINE", std::move(arguments));
  }

  std::string print(const Page& page) const override {
    const RulePrinter rules;
    std::vector<Line> lines;
    for (const Statement& statement : page.program.statements)
      lines.emplace_back(rules.line(statement)).origin = statement.position;
    lines.push_back({.comments = page.program.end.comments, .label = "END", .origin = page.program.end.position});
    return lay_out(lines, card_style, page.origins);
  }
};

}  // namespace printing

const translation::Printer& program_printer() {
  static const printing::DeckPrinter printer;
  return printer;
}

const translation::Support& translation_support() {
  static const translation::PlainSupport support(explain_program, &program_printer());
  return support;
}

}  // namespace snobol::snobol3
