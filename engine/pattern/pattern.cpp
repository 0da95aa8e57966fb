#include "engine/pattern/pattern.hpp"

#include <algorithm>
#include <cmath>

#include "engine/public/runtime.hpp"

namespace snobol::engine {
namespace {

using core::Operation;

struct PatternFacts {
  bool plain = true;
  bool may_be_null = true;
  double weight = 1;
  std::uint64_t least = 0;
};

PatternFacts facts_of(Heap& heap, Value operand) {
  if (operand.is_string()) return {.may_be_null = operand.is_null(), .least = heap.characters.size(operand)};
  if (operand.type() != Type::pattern) return {.plain = false, .least = 1};
  const Pattern& pattern = *operand.as<Pattern>();
  return {pattern.plain, pattern.may_be_null, pattern.full_weight, pattern.least};
}

PatternFacts joined_facts(Operation operation, const PatternFacts& left, const PatternFacts& right) {
  const bool both = operation == Operation::concatenate;
  return {left.plain && right.plain,
          both ? left.may_be_null && right.may_be_null : left.may_be_null || right.may_be_null,
          left.weight + right.weight + 1, both ? left.least + right.least : std::min(left.least, right.least)};
}

PatternFacts facts_for(Heap& heap, Operation operation, Value left, Value right) {
  switch (operation) {
    case Operation::concatenate:
    case Operation::alternate: return joined_facts(operation, facts_of(heap, left), facts_of(heap, right));
    case Operation::capture:
    case Operation::capture_at_once:
    case Operation::fenced: {
      const PatternFacts inner = facts_of(heap, left);
      return {false, inner.may_be_null, inner.weight + 1, inner.least};
    }
    case Operation::back_reference: return {.plain = false, .weight = facts_of(heap, right).weight + 1};
    case Operation::repeat: return {.plain = facts_of(heap, left).plain, .weight = facts_of(heap, left).weight + 1};
    default: break;
  }
  const std::uint32_t least = least_for(operation, left);
  return {.may_be_null = least == 0, .least = least};
}

}  // namespace

std::uint32_t least_for(Operation operation, Value argument) {
  switch (operation) {
    case Operation::length:
      return argument.is_integer() ? saturated(static_cast<std::uint64_t>(argument.as_integer())) : 0;
    case Operation::any:
    case Operation::not_any:
    case Operation::span: return 1;
    default: return 0;
  }
}

Value make_pattern(Heap& heap, Operation operation, Value left, Value right) {
  const PatternFacts facts = facts_for(heap, operation, left, right);
  if (std::isinf(facts.weight)) [[unlikely]]
    throw Exception{Fault::out_of_memory,
                    "this pattern has doubled in size a thousand times; no --max-memory would hold it"};
  auto* pattern =
      new (heap.objects.allocate(sizeof(Pattern))) Pattern{{ObjectKind::pattern},
                                                           operation,
                                                           facts.plain,
                                                           facts.may_be_null,
                                                           static_cast<std::uint32_t>(std::min(facts.weight, 0x1p31)),
                                                           saturated(facts.least),
                                                           facts.weight,
                                                           nullptr,
                                                           left,
                                                           right};
  return Value::reference(Type::pattern, pattern);
}

}  // namespace snobol::engine
