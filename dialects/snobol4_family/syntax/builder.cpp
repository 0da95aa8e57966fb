#include "dialects/snobol4_family/syntax/builder.hpp"

#include <charconv>

#include "common/internal/scaled_reals.hpp"
#include "common/syntax/syntax_error.hpp"
#include "common/text/characters.hpp"

namespace snobol::snobol4_family {
namespace {

using core::Expression;
using core::Kind;
using core::Operation;

int deeper(int depth, const char* place) {
  if (depth >= core::deepest_nesting) throw syntax::SyntaxError{place, syntax::too_deep_message, syntax::too_deep_hint};
  return depth + 1;
}

double real_value(std::string_view token) {
  double value = 0;
  if (std::from_chars(token.data(), token.data() + token.size(), value).ec == std::errc()) return value;
  const bool underflows = token.find('-') != std::string_view::npos;
  if (underflows) return 0;
  throw syntax::SyntaxError{token.data(), message::real, "the largest real is about 1.8E308"};
}

double lenient_real_value(std::string_view token) {
  if (const std::optional<double> value = scaled_reals::read(token)) return *value;
  throw syntax::SyntaxError{token.data(), message::real, "the largest real is about 1.8E308"};
}

[[noreturn]] void refuse_integer(std::string_view token, std::int64_t largest) {
  const bool can_widen = largest < std::numeric_limits<std::int64_t>::max();
  throw syntax::SyntaxError{token.data(), message::integer,
                            can_widen ? "this integer is too large for the dialect; --set integer-bits=64 allows more"
                                      : "integers have 64 bits"};
}

}  // namespace

std::string Builder::folded(std::string_view name) const {
  return NamePolicy{.fold_case = options_.fold_case, .swaps_case = options_.swaps_case}.canonical(name);
}

void Builder::start(core::Statement* statement, const syntax::StatementText* origins) {
  operands_.clear();
  waiting_.clear();
  statement_ = statement;
  origins_ = origins;
  condition_ = 0;
}

Expression Builder::take_expression() {
  fold_above(0);
  Expression expression = std::move(operands_.back().node);
  operands_.pop_back();
  return expression;
}

Expression& Builder::push(Kind kind, const char* place) {
  return operands_.emplace_back(kind, position_of(place)).node;
}

void Builder::name(std::string_view token) {
  std::string& text = push(Kind::variable, token.data()).text;
  for (const char character : token) text.push_back(options_.fold_case ? to_upper(character) : character);
  if (options_.swaps_case && !options_.fold_case) text = swapped_case(text);
}

void Builder::number(std::string_view token) {
  std::int64_t value = 0;
  bool overflow = false;
  for (const char character : token) {
    if (!is_digit(character)) {
      push(Kind::real, token.data()).real = options_.lenient_reals ? lenient_real_value(token) : real_value(token);
      return;
    }
    overflow |= __builtin_mul_overflow(value, 10, &value) || __builtin_add_overflow(value, character - '0', &value);
  }
  if (overflow || value > options_.largest_integer) refuse_integer(token, options_.largest_integer);
  push(Kind::integer, token.data()).integer = value;
}

void Builder::literal(std::string_view token) {
  push(Kind::string, token.data()).text.append(token.data() + 1, token.size() - 2);
}

void Builder::omitted(std::string_view token) { push(Kind::string, token.data()); }

void Builder::unary(std::string_view token) {
  waiting_.emplace_back(lexicon_.unary(token.front()), operands_.size(), token.data());
}

void Builder::binary(std::string_view token) {
  push_binary(lexicon_.binary(token.starts_with("**") ? '^' : token.front()), token.data());
}

void Builder::concatenation(std::string_view token) { push_binary(lexicon_.binary(' '), token.data()); }

void Builder::push_binary(Operator action, const char* place) {
  fold_above(action.grouping == Grouping::left ? action.precedence - 1 : action.precedence);
  const bool extends_chain =
      action.grouping == Grouping::chain && !waiting_.empty() && waiting_.back().action.symbol == action.symbol;
  if (!extends_chain) waiting_.emplace_back(action, operands_.size() - 1, place);
}

// A bracket has precedence 0, so this never passes one.
void Builder::fold_above(int precedence) {
  while (!waiting_.empty() && waiting_.back().action.precedence > precedence) {
    fold(waiting_.back());
    waiting_.pop_back();
  }
}

void Builder::fold(const Waiting& waiting) {
  const Operation operation = waiting.action.operation;
  Operand& first = operands_[waiting.first_operand];
  if (operation == Operation::keyword_named && first.node.kind == Kind::variable) {
    first.node.kind = Kind::keyword;
    first.node.position = position_of(waiting.place);
  } else if (operation == Operation::assign && first.node.is(Operation::match)) {
    first.depth = std::max(first.depth, deeper(operands_.back().depth, waiting.place));
    first.node.operation = Operation::match_and_replace;
    first.node.symbol = 0;
    first.node.operands.push_back(std::move(operands_.back().node));
    operands_.pop_back();
  } else {
    combine(operation, waiting.action.symbol, waiting.first_operand, waiting.place);
  }
}

// Leaves the emptied operands on the stack.
[[gnu::flatten]] std::vector<Expression> Builder::take_operands(std::size_t first, int& depth, const char* place) {
  std::vector<Expression> taken;
  taken.reserve(operands_.size() - first);
  int deepest = 0;
  for (std::size_t index = first; index < operands_.size(); ++index) {
    deepest = std::max(deepest, operands_[index].depth);
    taken.push_back(std::move(operands_[index].node));
  }
  depth = deeper(deepest, place);
  return taken;
}

// The first operand's slot is used again for the result.
void Builder::combine(Operation operation, char symbol, std::size_t first, const char* place) {
  Operand& result = operands_[first];
  Expression& node = result.node;
  node.operands = take_operands(first, result.depth, place);
  node.kind = Kind::operation;
  node.operation = operation;
  node.symbol = symbol;
  node.position = position_of(place);
  node.text.clear();
  node.integer = 0;
  node.real = 0;
  while (operands_.size() > first + 1) operands_.pop_back();
}

void Builder::open(std::string_view token) { waiting_.emplace_back(Operator{}, operands_.size(), token.data()); }

// Indirection binds tighter than these, so $'A'<1> is an element of A.
void Builder::open_chained(std::string_view token) {
  for (; !waiting_.empty() && waiting_.back().action.operation == Operation::indirect; waiting_.pop_back()) {
    fold(waiting_.back());
  }
  open(token);
}

void Builder::comma(std::string_view /*token*/) { fold_above(0); }

Builder::Waiting Builder::close() {
  fold_above(0);
  const Waiting bracket = waiting_.back();
  waiting_.pop_back();
  return bracket;
}

void Builder::close_group(std::string_view /*token*/) {
  const Waiting bracket = close();
  if (operands_.size() > bracket.first_operand + 1) combine(Operation::select, 0, bracket.first_operand, bracket.place);
}

void Builder::close_call(std::string_view /*token*/) {
  const Waiting bracket = close();
  Operand& function = operands_[bracket.first_operand - 1];
  function.node.kind = Kind::call;
  function.node.operands = take_operands(bracket.first_operand, function.depth, bracket.place);
  while (operands_.size() > bracket.first_operand) operands_.pop_back();
}

void Builder::close_subscripts(std::string_view /*token*/) {
  const Waiting bracket = close();
  combine(Operation::index, 0, bracket.first_operand - 1, bracket.place);
}

void Builder::label(std::string_view token) { statement_->label = folded(token); }

void Builder::subject(std::string_view /*token*/) {
  fold_above(0);
  subject_depth_ = operands_.back().depth;
  statement_->subject = take_expression();
}

void Builder::pattern(std::string_view /*token*/) {
  fold_above(0);
  subject_depth_ = std::max(subject_depth_, operands_.back().depth);
  statement_->pattern = take_expression();
}

void Builder::scan_result(std::string_view token) {
  subject_depth_ = deeper(subject_depth_, token.data());
  auto parts = core::list_of(std::move(*statement_->subject), std::move(*statement_->pattern));
  statement_->subject = core::apply(Operation::match, std::move(parts), position_of(token.data()));
}

void Builder::replacement(std::string_view /*token*/) { statement_->replacement = take_expression(); }

void Builder::condition(std::string_view token) { condition_ = to_upper(token.front()); }

void Builder::target(std::string_view token) {
  std::optional<core::Goto>& jump = condition_ == 'F' ? statement_->on_failure : statement_->on_success;
  jump = core::Goto{take_expression(), token.front() != ')'};
  if (condition_ == 0) statement_->on_failure = jump;
}

void Builder::finish(std::string_view token) {
  core::Statement& statement = *statement_;
  statement.counted = statement.subject || statement.on_success || statement.on_failure;
  if (options_.evaluates_everything) {
    const bool is_lone_literal = statement.subject && statement.subject->is_literal() && !statement.pattern &&
                                 !statement.replacement && !statement.on_success && !statement.on_failure;
    statement.counted = (statement.counted && !is_lone_literal) || !statement.label.empty();
    return;
  }
  if (!statement.subject || statement.pattern || statement.replacement) return;
  // A variable that stands alone is located but not fetched, so it reads no input.
  if (statement.subject->kind == Kind::variable || statement.subject->is(Operation::indirect)) {
    deeper(subject_depth_, token.data());
    const Position position = statement.subject->position;
    statement.subject = core::apply(Operation::name_of, core::list_of(std::move(*statement.subject)), position);
  }
}

}  // namespace snobol::snobol4_family
