#include "dialects/snobol4_family/translation/expression_printer.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/syntax/operators.hpp"

namespace snobol::snobol4_family {

using namespace translation;

namespace {

constexpr int element_precedence = 15;
constexpr int primary_precedence = 16;
constexpr std::size_t longest_word = 88;

const Operator* operator_of(const Expression& node) {
  if (node.kind != Kind::operation) return nullptr;
  if (node.is(Operation::assign) || node.is(Operation::match_and_replace)) return &assignment_operator;
  if (node.is(Operation::match)) return &scan_operator;
  const auto operators = node.operands.size() == 1 ? std::span<const Operator>(unary_operators) : binary_operators;
  const auto found = ranges::find_if(operators, [&](const Operator& entry) {
    return node.is(Operation::none) ? entry.symbol == node.symbol : entry.operation == node.operation;
  });
  return found == operators.end() ? nullptr : &*found;
}

int precedence_of(const Expression& node) {
  if (const Operator* entry = operator_of(node)) return entry->precedence;
  const bool has_prefix = node.kind == Kind::keyword || (node.kind == Kind::integer && node.integer < 0);
  return has_prefix ? element_precedence : primary_precedence;
}

// With the blanks round it. A line is continued after it, unless the author has started a line with it.
std::string sign_between(const Operator& entry, const Expression& before, const Expression& after, bool leads = false) {
  std::string gap = break_between(before, after);
  if (entry.symbol == ' ') return gap;
  const std::string sign = entry.symbol == '^' ? "**" : entry.symbol == 0 ? "=" : std::string(1, entry.symbol);
  return leads && gap.size() > 1 ? gap + sign + ' ' : ' ' + sign + gap;
}

// A long literal deep in calls could pass the last column, so the line may be continued just before it.
std::string in_parentheses(const std::string& text) {
  const bool is_long = std::min(text.size(), text.find(soft_break)) > longest_word;
  return (is_long ? std::string{'(', soft_break} : "(") + text + ')';
}

}  // namespace

std::string ExpressionPrinter::literal(const Expression& node) const {
  if (node.kind == Kind::integer) return std::to_string(node.integer);
  if (node.kind == Kind::real) {
    const std::string digits = snobol::format("{}", node.real);
    return ranges::all_of(digits, is_digit) ? digits + ".0" : digits;
  }
  if (node.text.size() == 1 && is_control(node.text.front())) return snobol::format("CHAR({})", int{node.text.front()});
  const char quote = node.text.find('\'') == std::string::npos ? '\'' : '"';
  return quote + node.text + quote;
}

std::string ExpressionPrinter::list(std::span<const Expression> items) const {
  std::string text;
  for (const Expression& item : items) {
    if (&item != &items.front()) (text += ',') += break_between(*std::prev(&item), item);
    if (!item.is_null() || &item == &items.back()) text += print(item);
  }
  return text;
}

std::string ExpressionPrinter::element(const Expression& node) const {
  const Expression& base = node.operands.front();
  const auto subscripts = std::span(node.operands).subspan(1);
  if (base.kind != Kind::variable && !member_.extended_syntax) return "ITEM(" + list(node.operands) + ')';
  const bool stands_bare =
      base.kind == Kind::variable || base.kind == Kind::call || base.is(Operation::index) || base.is(Operation::select);
  return (stands_bare ? bare(base) : '(' + print(base) + ')') + '<' + list(subscripts) + '>';
}

std::string ExpressionPrinter::bare(const Expression& node) const {
  if (node.is_literal()) return literal(node);
  if (node.kind == Kind::variable) return node.text;
  if (node.kind == Kind::keyword) return '&' + node.text;
  if (node.kind == Kind::call) return node.text + in_parentheses(list(node.operands));
  if (node.is(Operation::index)) return element(node);
  if (node.is(Operation::select)) return '(' + list(node.operands) + ')';
  const std::vector<Expression>& operands = node.operands;
  if (node.is(Operation::match_and_replace)) {
    return print(operands[0], scan_operator.precedence) + sign_between(scan_operator, operands[0], operands[1]) +
           print(operands[1], scan_operator.precedence + 1) +
           sign_between(assignment_operator, operands[1], operands[2]) + print(operands[2]);
  }
  if (const Operator* entry = operator_of(node)) {
    // Systems disagree on how much of a chain of subscripts a unary operator takes.
    const bool is_chain =
        operands.front().is(Operation::index) && operands.front().operands.front().kind != Kind::variable;
    if (entry->grouping == Grouping::prefix)
      return entry->symbol + print(operands.front(), is_chain ? primary_precedence + 1 : element_precedence);
    const bool keeps_left = entry->grouping == Grouping::left;
    std::string text = print(operands.front(), node.is(Operation::assign) ? scan_operator.precedence + 1
                                                                          : entry->precedence + (keeps_left ? 0 : 1));
    const bool signs_lead = break_between(operands.front(), core::string({}, node.position)).size() > 1;
    for (const Expression& operand : std::span(operands).subspan(1)) {
      text += sign_between(*entry, *std::prev(&operand), operand, signs_lead);
      text += print(operand, entry->precedence + (entry->grouping == Grouping::right ? 0 : 1));
    }
    return text;
  }
  const auto* variable = ranges::find(pattern_variables, node.operation, &NamedOperation::operation);
  if (variable != pattern_variables.end()) return std::string(variable->name);
  std::span<const Expression> arguments = operands;
  while (arguments.size() > 1 && arguments.back().is_null() && core::operand_count(node.operation) >= 0)
    arguments = arguments.first(arguments.size() - 1);
  if (arguments.size() == 1 && arguments.front().is_null()) arguments = {};
  return std::string(ranges::find(member_.functions, node.operation, &NamedOperation::operation)->name) +
         in_parentheses(list(arguments));
}

std::string ExpressionPrinter::print(const Expression& node, int lowest_precedence) const {
  return precedence_of(node) >= lowest_precedence ? bare(node) : in_parentheses(bare(node));
}

// A name that stands alone isn't fetched, so one that must be gets a question mark.
Line ExpressionPrinter::line(const Statement& given) const {
  const Statement statement = with_own_positions(given);
  Line line{.comments = statement.comments, .label = statement.label, .remark = statement.trailing_comment};
  if (statement.subject) {
    const Expression& subject = *statement.subject;
    const bool is_alone = !statement.pattern && !statement.replacement;
    const bool is_located = is_alone && subject.is(Operation::name_of) && is_name(subject.operands.front());
    line.body = (is_alone && is_name(subject) ? "?" : "") +
                print(is_located ? subject.operands.front() : subject, element_precedence);
    if (statement.pattern)
      (line.body += break_between(subject, *statement.pattern)) +=
          print(*statement.pattern, scan_operator.precedence + 1);
    if (statement.replacement) line.body += " =";
    if (statement.replacement && !statement.replacement->is_null()) {
      line.body += break_between(statement.pattern ? *statement.pattern : subject, *statement.replacement);
      line.body += print(*statement.replacement, statement.pattern ? scan_operator.precedence : 0);
    }
  }
  line.transfer = transfer_text(statement, [&](const Goto& jump) {
    return (jump.direct ? '<' : '(') + print(jump.target) + (jump.direct ? '>' : ')');
  });
  if (!line.transfer.empty()) line.transfer.insert(0, ":");
  return line;
}

}  // namespace snobol::snobol4_family
