#include <range/v3/algorithm/all_of.hpp>

#include "common/text/characters.hpp"
#include "common/translation/draft.hpp"
#include "common/translation/layout.hpp"
#include "dialects/alc/translation/routines.hpp"
#include "dialects/alc/translation/support.hpp"

namespace snobol::alc {
namespace printing {

using namespace translation;

constexpr PageStyle line_style = {.last_transfer_column = 44, .comment_mark = ";", .remark_mark = ";"};

std::string element(const Expression& node);

std::string series(const Expression& node, std::string_view between = " ") {
  if (!node.is(Operation::concatenate) && !node.is(Operation::alternate)) return element(node);
  std::string text;
  for (const Expression& part : node.operands) {
    if (!text.empty()) text += between;
    text += element(part);
  }
  return text;
}

std::string filler(const Expression& shape, const Expression& name) {
  if (shape.is(Operation::longest)) return '&' + element(name) + '&';
  if (!shape.is(Operation::length)) return '*' + element(name) + '*';
  const std::string length = element(shape.operands.front());
  const std::string digits = shape.operands.front().is_literal() ? length.substr(1, length.size() - 2) : "";
  return '*' + element(name) + '/' + (!digits.empty() && ranges::all_of(digits, is_digit) ? digits : length) + '*';
}

std::string element(const Expression& node) {
  if (node.kind == Kind::variable) return node.text;
  if (node.is_literal()) return '"' + (node.kind == Kind::integer ? std::to_string(node.integer) : node.text) + '"';
  const auto binary = [&](std::string_view sign) {
    return element(node.operands.front()) + ' ' + std::string(sign) + ' ' + element(node.operands.back());
  };
  switch (node.operation) {
    case Operation::indirect: return '@' + element(node.operands.front());
    case Operation::back_reference: return element(node.operands.front());
    case Operation::capture: return filler(node.operands.front(), node.operands.back());
    case Operation::alternate: return series(node, "!");
    case Operation::concatenate: return series(node);
    case Operation::position: return "_";
    case Operation::add: return binary("+");
    case Operation::subtract: return binary("-");
    case Operation::multiply: return binary("*");
    case Operation::divide: return binary("/");
    case Operation::equal: return binary("==");
    case Operation::not_equal: return binary("#");
    case Operation::less: return binary("<");
    case Operation::less_or_equal: return binary("<=");
    case Operation::greater: return binary(">");
    case Operation::greater_or_equal: return binary(">=");
    default: return node.operands.empty() ? node.text : node.text + ' ' + series(node.operands.front());
  }
}

// A last *X* would take the rest, and an anchor alone would be no pattern.
std::string pattern(const Expression& node) {
  const Expression& last = node.is(Operation::concatenate) ? node.operands.back() : node;
  const bool needs_end =
      last.is(Operation::position) || (last.is(Operation::capture) && last.operands.front().is(Operation::shortest));
  const std::string text = element(node) + (needs_end ? " \"\"" : "");
  return text.starts_with('_') ? text : ' ' + text;
}

std::string command(const Statement& statement) {
  const Expression& subject = *statement.subject;
  if (performs(statement, go_sub_verb)) return ".PUSHJ " + element(statement.on_success->target);
  if (performs(statement, go_back_verb)) return ".POPJ";
  if (performs(statement, drop_return_verb)) return ".POP";
  if (statement.replacement && statement.replacement->kind == Kind::call)
    return statement.replacement->text + ' ' + element(subject);
  // A line that is only skipped still needs a name to be read into.
  if (is_call(subject, ".READ") || is_call(subject, ".ACCEPT")) return subject.text + " %";
  std::string text = element(subject);
  if (statement.pattern) text += pattern(*statement.pattern);
  if (statement.replacement) text += statement.replacement->is_null() ? " =" : " = " + element(*statement.replacement);
  return text;
}

translation::Line line_of(const Statement& statement) {
  translation::Line line{.comments = statement.comments,
                         .label = statement.label.empty() ? "" : statement.label + ':',
                         .remark = statement.trailing_comment};
  if (statement.subject) line.body = command(statement);
  if (performs(statement, go_sub_verb)) return line;
  line.transfer = transfer_text(statement, [](const Goto& jump) { return '(' + element(jump.target) + ')'; });
  if (!line.transfer.empty()) line.transfer.insert(0, "/");
  return line;
}

class LinePrinter final : public Printer {
 public:
  Abilities abilities() const override {
    using enum Operation;
    return {
        .operations = {add, subtract, multiply, divide, equal, not_equal, less, less_or_equal, greater,
                       greater_or_equal, alternate, capture, back_reference, shortest, longest, rest, length, position},
        .nested_expressions = false,
        .nameless_fillers = false,
        .subroutines = true,
        .checks_labels = true,
        .infallible_functions = {".TYPE", ".NTYPE", ".ACCEPT", ".NWRITE", ".CLOUT", ".SNIN"},
        .name_characters = ".%$",
        .mark = '%',
        .mark_leads = true,
        .unread_characters = "\f\v"};
  }

  std::string_view library() const override { return routines::target_verbs; }

  bool can_quote(std::string_view text) const override {
    if (text.find('\0') != std::string_view::npos) return false;  // It would be read as fill.
    return text == "\"" || text == "\n" || text.find_first_of("\"\r\n") == std::string_view::npos;
  }

  std::string print(const Page& page) const override {
    std::vector<translation::Line> lines;
    for (const Statement& statement : page.program.statements)
      lines.emplace_back(line_of(statement)).origin = statement.position;
    const std::vector<core::CommentLine>& last_comments = page.program.end.comments;
    if (lines.empty() || !last_comments.empty() || !lines.back().body.empty() || !lines.back().transfer.empty()) {
      lines.push_back({.comments = last_comments, .origin = page.program.end.position});
    }
    lines.back().body = ".END";
    return lay_out(lines, line_style, page.origins);
  }
};

}  // namespace printing

const translation::Printer& program_printer() {
  static const printing::LinePrinter printer;
  return printer;
}

const translation::Support& translation_support() {
  static const translation::PlainSupport support(explain_program, &program_printer());
  return support;
}

}  // namespace snobol::alc
