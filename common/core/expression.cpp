#include "common/core/expression.hpp"

namespace snobol::core {

bool Expression::operator==(const Expression& other) const {
  const bool undefined_operator = is(Operation::none);
  return kind == other.kind && operation == other.operation && (!undefined_operator || symbol == other.symbol) &&
         text == other.text && integer == other.integer && real == other.real && operands == other.operands;
}

Expression concatenation(std::vector<Expression> parts, Position position) {
  if (parts.empty()) return string("", position);
  if (parts.size() == 1) return std::move(parts.front());
  return apply(Operation::concatenate, std::move(parts), position);
}

}  // namespace snobol::core
