#include <algorithm>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find_if.hpp>
#include <range/v3/algorithm/none_of.hpp>

#include "common/text/format.hpp"
#include "common/translation/filler_printer.hpp"
#include "dialects/sds930/dialect.hpp"
#include "dialects/sds930/machine_code.hpp"
#include "dialects/sds930/translation/routines.hpp"
#include "dialects/sds930/translation/support.hpp"

namespace snobol::sds930 {
namespace printing {

using namespace translation;

constexpr std::size_t longest_literal = 56;  // It must fit on one line.
constexpr PageStyle teletype_style = {.width = 72, .last_transfer_column = 50, .continued = " \\"};

bool needs_code(char character) {
  return character == '\'' || character == '\x7F' || static_cast<unsigned char>(character) < ' ';
}

int rank_of(const Expression& node) {
  switch (node.operation) {
    case Operation::add:
    case Operation::subtract: return 0;
    case Operation::multiply:
    case Operation::divide: return 1;
    case Operation::power: return 2;
    case Operation::concatenate: return 3;
    default: return 4;
  }
}

class StatementPrinter final : public FillerPrinter {
 public:
  StatementPrinter() : FillerPrinter(dialect().policies().calls.functions) {}

 private:
  std::string literal(const std::string& text) const override {
    if (text.size() == 1 && needs_code(text.front())) return snobol::format("&{:o}", to_machine_code(text.front()));
    return '\'' + text + '\'';
  }

  std::string ranked(const Expression& node, int lowest) const {
    return rank_of(node) >= lowest ? expression(node) : element(node);
  }

  // No blank may stand before * or /, so none of the operators has one.
  std::string arithmetic(const Expression& node) const override {
    if (node.operands.size() == 1) return (node.is(Operation::negate) ? '-' : '+') + ranked(node.operands.front(), 4);
    constexpr std::string_view signs = "+-*/^";
    const char sign = signs.at(static_cast<std::size_t>(node.operation) - static_cast<std::size_t>(Operation::add));
    return ranked(node.operands.front(), rank_of(node)) + sign + ranked(node.operands.back(), rank_of(node) + 1);
  }

  bool concatenation_binds_tighter() const override { return true; }
  std::string anchor() const override { return ".ANCH()"; }
  std::string anchor_mode(bool anchored) const override { return anchored ? ".ANCH()" : ".UNANCH()"; }
};

bool is_indifferent(const std::vector<Expression>& elements) {
  const auto shape_of = [](const Expression& element) {
    return element.is(Operation::capture) ? element.operands.front().operation : element.operation;
  };
  const auto first =
      ranges::find_if(elements, [&](const Expression& element) { return shape_of(element) != Operation::length; });
  return ranges::count(elements, Operation::back_reference, &Expression::operation) == 0 &&
         (first == elements.end() || shape_of(*first) == Operation::shortest || shape_of(*first) == Operation::rest);
}

// The mode lasts until it is set again, so once any pattern is anchored each must set it, after the calls that it
// makes.
void set_mode_in(Expression& pattern) {
  std::vector<Expression> elements = parts_of(pattern);
  const bool anchored = !elements.empty() && elements.front().is(Operation::position);
  if (anchored) elements.erase(elements.begin());
  if (!anchored && is_indifferent(elements)) return;
  const Expression mode = core::call(anchored ? ".ANCH" : ".UNANCH", {});
  const auto calls = [](const Expression& element) {
    return contains(element, [](const Expression& node) { return node.kind == Kind::call; });
  };
  const auto last_call = std::find_if(elements.rbegin(), elements.rend(), calls);
  if (last_call != elements.rend() && last_call->is(Operation::capture) &&
      last_call->operands.front().is(Operation::rest)) {
    Expression& name = last_call->operands.back().operands.front();
    name = joined({name, mode});
  } else {
    elements.insert(last_call.base(), mode);
  }
  pattern = core::concatenation(std::move(elements));
}

Line declaration_line(const core::FunctionDeclaration& function) {
  const auto listed = [](const std::vector<std::string>& names) {
    std::string list;
    for (const std::string& name : names) list += (list.empty() ? "" : ",") + name;
    return list;
  };
  return {.comments = function.comments,
          .label = snobol::format("$SCF {}({}{}{}):{}", function.name, listed(function.parameters),
                                  function.locals.empty() ? "" : ";", listed(function.locals), function.entry)};
}

class TeletypePrinter final : public Printer {
 public:
  Abilities abilities() const override {
    using enum Operation;
    return {.operations = {add, subtract, multiply, divide, power, negate, plus, capture, back_reference, shortest,
                           rest, balanced, length, position},
            .functions = Functions::declared,
            .anchor_mode = true,
            .anchors_by_mode = true,
            .special_variables = {"CIN", "LIN", "SOUT", "LOUT", "QUOTE", "CR", "LF"},
            .special_functions = {"INPUT", "OUTPUT"},
            .computed_back_references = false};
  }

  std::string_view library() const override { return routines::target_verbs; }
  bool can_quote(std::string_view text) const override {
    return text.size() == 1 || (text.size() <= longest_literal && ranges::none_of(text, needs_code));
  }

  std::string print(const Page& page) const override {
    const core::Program& program = page.program;
    const bool sets_modes = contains(program, [](const Expression& node) { return node.is(Operation::position); });
    const StatementPrinter printer;
    std::vector<Line> lines;
    auto function = program.functions.begin();
    for (Statement statement : program.statements) {
      // The first statement holds only the heading.
      for (;
           !lines.empty() && function != program.functions.end() && function->position.line <= statement.position.line;
           ++function) {
        lines.emplace_back(declaration_line(*function)).origin = function->position;
      }
      if (sets_modes && statement.pattern) set_mode_in(*statement.pattern);
      lines.emplace_back(printer.line(statement)).origin = statement.position;
    }
    for (; function != program.functions.end(); ++function)
      lines.emplace_back(declaration_line(*function)).origin = function->position;
    lines.push_back({.comments = program.end.comments});
    return lay_out(lines, teletype_style, page.origins);
  }
};

}  // namespace printing

const translation::Printer& program_printer() {
  static const printing::TeletypePrinter printer;
  return printer;
}

const translation::Support& translation_support() {
  static const translation::PlainSupport support(explain_program, &program_printer());
  return support;
}

}  // namespace snobol::sds930
