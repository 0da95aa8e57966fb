#include "engine/pattern/quick_value.hpp"

#include "engine/machine/state.hpp"
#include "engine/operations/operations.hpp"
#include "engine/values/numbers.hpp"

namespace snobol::engine {
namespace {

constexpr std::size_t most_quick_temporaries = 4;

bool compares_texts(Native native) {
  using enum core::Operation;
  static const std::array natives = {native_for(text_equal),   native_for(text_not_equal),
                                     native_for(text_less),    native_for(text_less_or_equal),
                                     native_for(text_greater), native_for(text_greater_or_equal)};
  return std::find(natives.begin(), natives.end(), native) != natives.end();
}

bool is_quick(const Instruction& instruction) {
  const Opcode opcode = instruction.opcode;
  if (opcode == Opcode::operate) return compares_texts(instruction.native);
  if (opcode == Opcode::call_1) {
    const Function* function = instruction.symbol->function;
    return function != nullptr && function->form == Function::Form::field;
  }
  return opcode == Opcode::move || opcode == Opcode::size || opcode == Opcode::load_element ||
         (opcode >= Opcode::add && opcode <= Opcode::multiply) ||
         (opcode >= Opcode::equal && opcode <= Opcode::different);
}

// The machine's own temporaries belong to the statement that is matching, so this has others.
class QuickEvaluation {
 public:
  explicit QuickEvaluation(State& state) : state_(state) {}

  Value run(const Instruction* next) {
    for (; next->opcode != Opcode::yield; ++next) {
      if (!is_quick(*next) || next->entry == entry_of(Opcode::leave_stale_code)) return declined();
      const Value result = compute(*next);
      if (result.is_failure()) return next->target->opcode == Opcode::yield_failure ? result : declined();
      if (result.type() == Type::transfer) return result;
      if (next->result == nullptr) continue;
      const std::size_t number = temporary_number(&next->result->value);
      if (number >= temporaries_.size()) return declined();
      temporaries_[number] = result;
    }
    return next->entry == entry_of(Opcode::leave_stale_code) ? declined() : operand(next->a);
  }

 private:
  static Value declined() { return Value::reference(Type::transfer, nullptr); }

  std::size_t temporary_number(const Value* place) const {
    return (reinterpret_cast<std::uintptr_t>(place) - reinterpret_cast<std::uintptr_t>(state_.temporaries.near())) /
           sizeof(Cell);
  }

  Value operand(const Value* place) const {
    const std::size_t number = temporary_number(place);
    return number < temporaries_.size() ? temporaries_[number] : *place;
  }

  Value compute(const Instruction& instruction) const {
    const Opcode opcode = instruction.opcode;
    if (opcode == Opcode::call_1) return field_of(*instruction.symbol->function, operand(instruction.list[0]));
    if (opcode == Opcode::operate) {
      const std::array texts = {operand(instruction.list[0]), operand(instruction.list[1])};
      return texts[0].is_string() && texts[1].is_string() ? instruction.native(state_, texts) : declined();
    }
    const Value a = operand(instruction.a);
    if (opcode == Opcode::move) return a;
    if (opcode == Opcode::size) return a.is_string() ? Value::integer(static_cast<std::int64_t>(a.size())) : declined();
    const Value b = operand(instruction.b);
    if (opcode == Opcode::load_element) return element_of(a, b);
    if (opcode >= Opcode::identical) return Value::null_if(identical(a, b) == (opcode == Opcode::identical));
    const Value left = a.is_string() ? read_number(a.view(), state_.policies.integers) : a;
    const Value right = b.is_string() ? read_number(b.view(), state_.policies.integers) : b;
    return left.is_integer() && right.is_integer() ? compute(opcode, left.as_integer(), right.as_integer())
                                                   : declined();
  }

  static Value field_of(const Function& field, Value owner) {
    Record* record = field.recent_record(owner);
    return record != nullptr ? values_of(record)[field.recent.place] : declined();
  }

  Value element_of(Value owner, Value key) const {
    if (const std::size_t place = place_in_vector(owner, key)) return values_of(owner.as<Array>())[place];
    if (owner.type() != Type::table || owner.as<Table>()->watched) return declined();
    Table& table = *owner.as<Table>();
    const std::uint32_t entry = table.entry_for<false>(state_.heap, key);
    if (entry != HashIndex::none) return table.entries[entry].value;
    return state_.policies.structures.reading_adds_key ? declined() : table.absent;
  }

  Value compute(Opcode opcode, std::int64_t left, std::int64_t right) const {
    std::int64_t result = 0;
    const auto unless = [&](bool overflowed) {
      return overflowed || !state_.in_range(result) ? declined() : Value::integer(result);
    };
    switch (opcode) {
      case Opcode::add: return unless(__builtin_add_overflow(left, right, &result));
      case Opcode::subtract: return unless(__builtin_sub_overflow(left, right, &result));
      case Opcode::multiply: return unless(__builtin_mul_overflow(left, right, &result));
      case Opcode::equal: return Value::null_if(left == right);
      case Opcode::not_equal: return Value::null_if(left != right);
      case Opcode::less: return Value::null_if(left < right);
      case Opcode::less_or_equal: return Value::null_if(left <= right);
      case Opcode::greater: return Value::null_if(left > right);
      default: return Value::null_if(left >= right);
    }
  }

  State& state_;
  std::array<Value, most_quick_temporaries> temporaries_;
};

[[gnu::noinline]] Value run_quickly(State& state, const Instruction* first) {
  return QuickEvaluation(state).run(first);
}

// As in *IDENT(X,Y) and *DIFFER(X), the commonest of all. A whole expression goes stale at once.
bool is_lone_identity(const Instruction* test) {
  return (test->opcode == Opcode::identical || test->opcode == Opcode::different) && test[1].opcode == Opcode::yield &&
         test->target->opcode == Opcode::yield_failure && test->entry != entry_of(Opcode::leave_stale_code);
}

}  // namespace

bool may_be_quick(const Deferred& expression) {
  const Instruction* next = expression.entry;
  while (is_quick(*next)) ++next;
  return next->opcode == Opcode::yield;
}

Value quick_value(State& state, const Deferred& expression) {
  const Instruction* test = expression.entry;
  if (!is_lone_identity(test)) return run_quickly(state, test);
  return identical(*test->a, *test->b) == (test->opcode == Opcode::identical) ? *test[1].a : Value::failure();
}

}  // namespace snobol::engine
