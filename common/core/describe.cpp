#include "common/core/program.hpp"
#include "common/text/format.hpp"

namespace snobol::core {
namespace {

std::string with_operands(std::string head, const std::vector<Expression>& operands) {
  for (const Expression& operand : operands) head += ' ' + describe(operand);
  return '(' + head + ')';
}

std::string describe_goto(std::string_view word, const std::optional<Goto>& jump) {
  if (!jump) return {};
  return snobol::format(" {}{} {}", word, jump->direct ? "-code" : "", describe(jump->target));
}

std::string describe_names(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : " ") + name;
  return '(' + text + ')';
}

}  // namespace

std::string quoted_text(std::string_view text) {
  std::string result = "\"";
  for (const char character : text) {
    if (character == '"' || character == '\\') result += '\\';
    const auto code = static_cast<unsigned char>(character);
    result += code < ' ' || code == 0x7F ? snobol::format("\\x{:02X}", code) : std::string(1, character);
  }
  return result + '"';
}

std::string describe(const Expression& expression) {
  switch (expression.kind) {
    case Kind::string: return quoted_text(expression.text);
    case Kind::integer: return std::to_string(expression.integer);
    case Kind::real: return snobol::format("{:#}", expression.real);
    case Kind::variable: return expression.text;
    case Kind::keyword: return '&' + expression.text;
    case Kind::call: return with_operands("call " + expression.text, expression.operands);
    case Kind::operation: break;
  }
  if (expression.is(Operation::none)) {
    return with_operands(snobol::format("operator {}", expression.symbol), expression.operands);
  }
  return with_operands(std::string(name_of(expression.operation)), expression.operands);
}

std::string describe(const Statement& statement) {
  std::string text = statement.label.empty() ? "" : ' ' + statement.label + ':';
  if (statement.erroneous) text += " erroneous";
  if (statement.subject) text += ' ' + describe(*statement.subject);
  if (statement.pattern) text += " ? " + describe(*statement.pattern);
  if (statement.replacement) text += " = " + describe(*statement.replacement);
  if (statement.on_success == statement.on_failure) {
    text += describe_goto("goto", statement.on_success);
  } else {
    text += describe_goto("success", statement.on_success) + describe_goto("failure", statement.on_failure);
  }
  return text.empty() ? text : text.substr(1);
}

std::string describe(const Program& program) {
  std::string text;
  for (const FunctionDeclaration& function : program.functions) {
    text += snobol::format("function {} {} {} at {}\n", function.name, describe_names(function.parameters),
                           describe_names(function.locals), function.entry);
  }
  if (!program.start.empty()) text += snobol::format("start at {}\n", program.start);
  for (const Statement& statement : program.statements) text += describe(statement) + '\n';
  return text;
}

}  // namespace snobol::core
