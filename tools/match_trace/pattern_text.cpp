#include "tools/match_trace/pattern_text.hpp"

#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/find.hpp>

#include "common/text/format.hpp"
#include "common/text/utf8.hpp"

namespace snobol::match_trace {
namespace {

using core::Expression;
using core::Kind;
using core::Operation;
using engine::PatternPart;

constexpr auto constant_names = std::to_array<NamedOperation>({
    {"ARB", Operation::shortest},
    {"BAL", Operation::balanced},
    {"REM", Operation::rest},
    {"FAIL", Operation::fail},
    {"SUCCEED", Operation::succeed},
    {"ABORT", Operation::abort},
    {"FENCE", Operation::fence},
    {"[", Operation::replace_from},
    {"]", Operation::replace_to},
    {"(more)", Operation::value},
});

std::string_view name_in(std::span<const NamedOperation> names, Operation operation) {
  const auto found = ranges::find(names, operation, &NamedOperation::operation);
  return found == names.end() ? std::string_view() : found->name;
}

std::string write_list(std::span<const Expression> list, std::string_view separator) {
  std::string text;
  for (const Expression& item : list) text.append(&item == list.data() ? "" : separator).append(write_expression(item));
  return text;
}

std::string write_operation(const Expression& node) {
  const std::span<const Expression> operands = node.operands;
  if (node.is(Operation::index))
    return write_expression(operands[0]) + '<' + write_list(operands.subspan(1), ", ") + '>';
  if (node.is(Operation::defer)) return '*' + write_expression(operands[0]);
  if (node.is(Operation::concatenate)) return '(' + write_list(operands, " ") + ')';
  if (node.is(Operation::assign)) return '(' + write_list(operands, " = ") + ')';
  if (node.is(Operation::select)) return '(' + write_list(operands, ", ") + ')';
  if (node.symbol == 0) return snobol::format("{}({})", core::name_of(node.operation), write_list(operands, ", "));
  if (operands.size() == 1) return node.symbol + write_expression(operands[0]);
  return '(' + write_list(operands, snobol::format(" {} ", node.symbol)) + ')';
}

class Writer {
 public:
  explicit Writer(const Policies& policies)
      : functions_(policies.calls.functions),
        uses_fillers_(!ranges::contains(functions_, Operation::length, &NamedOperation::operation)) {}

  PatternText take() { return std::move(written_); }

  void write(const PatternPart& part, bool is_operand = false) {
    const std::size_t begin = written_.text.size();
    const bool is_group = part.operation == Operation::concatenate || part.operation == Operation::alternate;
    if (is_group && is_operand) add("(");
    if (is_group) {
      write_group(part);
    } else if (!uses_fillers_ || !write_filler(part)) {
      write_element(part);
    }
    if (is_group && is_operand) add(")");
    if (!is_group) written_.parts[part.number] = {begin, written_.text.size()};
  }

 private:
  void add(std::string_view text) { written_.text += text; }

  static std::size_t first_number(const PatternPart& part) {
    const bool starts_itself = part.parts.empty() || part.operation == Operation::repeat;
    return starts_itself ? part.number : first_number(part.parts.front());
  }

  void write_group(const PatternPart& group) {
    const bool is_choice = group.operation == Operation::alternate;
    for (const PatternPart& part : group.parts) {
      if (&part != group.parts.data()) add(is_choice ? " | " : " ");
      const std::size_t begin = written_.text.size();
      write(part, part.operation == Operation::alternate);
      if (is_choice && &part != group.parts.data())
        written_.alternatives[first_number(part)] = {begin, written_.text.size()};
    }
  }

  void write_element(const PatternPart& part) {
    const Operation operation = part.operation;
    const std::string operand = write_expression(part.operand);
    if (operation == Operation::capture || operation == Operation::capture_at_once) {
      write(part.parts.front(), true);
      return add((operation == Operation::capture ? " . " : " $ ") + operand);
    }
    if (operation == Operation::none || operation == Operation::defer || operation == Operation::back_reference)
      return add(operand);
    if (operation == Operation::cursor) return add('@' + operand);
    if (const std::string_view name = name_in(constant_names, operation); !name.empty()) return add(name);
    const std::string_view name = name_in(functions_, operation);
    add(name.empty() ? core::name_of(operation) : name);
    add("(");
    part.parts.empty() ? add(operand) : write(part.parts.front());
    add(")");
  }

  // False if the part is no filler. The ends of the subject are written as the words for them.
  bool write_filler(const PatternPart& part) {
    const bool is_named = part.operation == Operation::capture;
    const PatternPart& inner = is_named ? part.parts.front() : part;
    const std::string name = is_named ? write_expression(part.operand) : "";
    const std::size_t begin = written_.text.size();
    switch (inner.operation) {
      case Operation::shortest:
      case Operation::rest: add('*' + name + '*'); break;
      case Operation::longest: add('&' + name + '&'); break;
      case Operation::balanced: add("*(" + name + ")*"); break;
      case Operation::length: add(snobol::format("*{}/{}*", name, quoted(write_expression(inner.operand)))); break;
      case Operation::position: add("(start)"); break;
      case Operation::right_position: add("(end)"); break;
      default: return false;
    }
    written_.parts[inner.number] = {begin, written_.text.size()};
    return true;
  }

  std::span<const NamedOperation> functions_;
  bool uses_fillers_;
  PatternText written_;
};

}  // namespace

Span PatternText::span_of(std::size_t part) const {
  const auto found = parts.lower_bound(part);
  return found == parts.end() ? Span{text.size(), text.size()} : found->second;
}

Span PatternText::alternative_at(std::size_t part) const {
  const auto next = parts.lower_bound(part);
  const auto found = next == parts.end() ? alternatives.end() : alternatives.find(next->first);
  return found == alternatives.end() ? span_of(part) : found->second;
}

PatternText write_pattern(const PatternPart& pattern, const Policies& policies) {
  Writer writer(policies);
  writer.write(pattern);
  return writer.take();
}

std::string write_expression(const Expression& expression) {
  switch (expression.kind) {
    case Kind::string: return quoted(expression.text);
    case Kind::integer: return std::to_string(expression.integer);
    case Kind::real: return snobol::format("{:#}", expression.real);
    case Kind::variable: return expression.text;
    case Kind::keyword: return '&' + expression.text;
    case Kind::call: return expression.text + '(' + write_list(expression.operands, ", ") + ')';
    default: return write_operation(expression);
  }
}

std::string quoted(std::string_view text) {
  constexpr std::size_t longest_half = 30;
  std::string shown(text);
  if (text.size() > 2 * longest_half + 3) {
    shown = text.substr(0, utf8::start_of(text, longest_half));
    shown.append("...").append(text.substr(utf8::round_up(text, text.size() - longest_half)));
  }
  const char mark = shown.find('\'') == std::string::npos ? '\'' : '"';
  std::string result(1, mark);
  for (const char byte : shown) {
    const bool is_control = (byte >= 0 && byte < ' ') || byte == '\x7F';
    result += is_control ? std::string{'^', static_cast<char>(byte ^ '@')} : std::string(1, byte);
  }
  return result + mark;
}

}  // namespace snobol::match_trace
