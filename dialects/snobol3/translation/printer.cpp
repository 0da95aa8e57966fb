#include <algorithm>

#include "common/text/characters.hpp"
#include "common/translation/filler_printer.hpp"
#include "dialects/snobol3/dialect.hpp"
#include "dialects/snobol3/syntax/deck.hpp"
#include "dialects/snobol3/translation/support.hpp"

namespace snobol::snobol3 {
namespace printing {

using namespace translation;

constexpr std::size_t longest_literal = 50;  // It must fit on one card.
constexpr PageStyle card_style = {.width = 72, .last_transfer_column = 50, .continues = "."};

// A tape that can't be read is an error, so there is no way to test for one.
constexpr std::string_view verbs = R"notation(
macro GET_RECORD() !SYSPIT
macro GET_LINE() trim(!SYSPIT)
warning snobol3 reads cards: a line loses its trailing blanks, and all after column 84
command PUT_LINE(A) !SYSPOT = A
command PUT_ERROR_LINE(A) !SYSPPT = A
warning snobol3 folds lines on standard error at 72 columns, and leaves out empty ones
macro MILLISECONDS() !TIME() + 0
macro TODAY() !DATE()

* Ties the variable of file N to the start of a tape.
function OPEN_INPUT(N,A)
        !READ(CELL('U' N), A)
        !REWIND(CELL('U' N)) :(RETURN)
warning in snobol3 a file that can't be opened is an error, and not a failure
macro GET_FILE_LINE(N) $CELL('U' N)
* Ties the variable of file N to the start of a tape, for writing.
function OPEN_OUTPUT(N,A)
        !PRINT(CELL('U' N), A)
        !REWIND(CELL('U' N)) :(RETURN)
warning snobol3 fills the lines of a file out to a multiple of 6 characters, folds them at 84, and makes no empty file
command PUT_WHOLE_LINE(N,A) $CELL('U' N) = A
command RELEASE(N) !DETACH(CELL('U' N))
)notation";

class RulePrinter final : public FillerPrinter {
 public:
  explicit RulePrinter(char quote) : FillerPrinter(dialect().policies().calls.functions), quote_(quote) {}

 private:
  std::string literal(const std::string& text) const override {
    return text == std::string(1, quote_) ? "QUOTE" : quote_ + text + quote_;
  }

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

  char quote_;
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

  std::string_view library() const override { return verbs; }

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
    if (page.own_source && stops_at_system_card(page.program))
      return std::string(page.program.files.front()->from_line(1));
    const auto* facts = page.own_source ? std::any_cast<DeckFacts>(&page.program.attachment) : nullptr;
    const RulePrinter rules(facts != nullptr ? facts->quote : '"');
    // Cards from other files stay there, unless the program ends in one.
    const bool keeps_cards = page.own_source && page.program.end.position.file == 0;
    const auto is_aside = [](std::string_view card) { return card.starts_with('*') || card.starts_with('-'); };
    core::Program program = keeps_cards ? with_source_asides(page.program, is_aside) : page.program;
    std::vector<Line> lines;
    for (const Statement& statement : program.statements) lines.push_back(rules.line(statement));
    lines.push_back({.comments = program.end.comments, .label = "END", .body = program.start});
    PageStyle style = card_style;
    if (keeps_cards) style.comment_mark = "";
    return lay_out(lines, style) + std::string(page.data);
  }

 private:
  // Nothing of such a deck is compiled, so there is nothing to lay out.
  static bool stops_at_system_card(const core::Program& program) {
    return program.files[program.end.position.file]->line(program.end.position.line).starts_with('-');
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
