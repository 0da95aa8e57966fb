#include "dialects/alc/macro/linkage.hpp"

#include <utility>

#include "dialects/alc/macro/processor.hpp"
#include "dialects/alc/names.hpp"

namespace snobol::alc::macro {
namespace {

using engine::Arguments;
using engine::Machine;
using engine::Value;

// Code in literals and accumulators has no line. After this much of it the engine gets a turn.
constexpr int most_without_line = 256;

// In the hidden variable, for a T that is neither 0 nor -1. It is a failure, and T stays as it is until a test.
constexpr std::int64_t other_result = 1;

class Linkage {
 public:
  Linkage(Machine& machine, Image image)
      : machine_(machine),
        memory_(machine, std::move(image)),
        monitor_(machine.files(), memory_),
        calls_(memory_, machine.policies().own_value(push_down_policy)),
        processor_(memory_, monitor_, calls_) {}

  // Succeeds if the line after this one comes next.
  Value execute(Arguments arguments) {
    if (!std::exchange(in_macro_, true)) enter();
    try {
      return Value::null_if(run(static_cast<Address>(arguments[0].as_integer())));
    } catch (const engine::Stop&) {
      leave();
      throw;
    }
  }

  Value destination(Arguments /*arguments*/) { return machine_.make_string(destination_); }

  Value push(Arguments arguments) {
    calls_.add({std::string(machine_.text(arguments[0]))});
    return {};
  }

  // Gives the label to return to.
  Value pop_and_jump(Arguments /*arguments*/) {
    const Call call = calls_.take();
    if (!call.label.empty()) return machine_.make_string(call.label);
    const Address address = right(processor_.pop(*call.accumulator));
    if (memory_.start_at(address) != Start::nothing) return machine_.make_string(label_at(address));
    unfinished_ = address;
    return machine_.make_string(label_at(last_line_));
  }

  Value pop(Arguments /*arguments*/) {
    if (const Call call = calls_.take(); call.label.empty()) processor_.pop(*call.accumulator);
    return {};
  }

 private:
  bool run(Address line) {
    last_line_ = line;
    Address address = std::exchange(unfinished_, std::nullopt).value_or(line);
    for (int count = 0; count < most_without_line; ++count) {
      const std::optional<Address> next = processor_.execute(address);
      if (!next) {
        leave();
        return go_to(calls_.take().label);
      }
      address = *next;
      if (memory_.start_at(address) == Start::nothing) continue;
      if (memory_.start_at(address) == Start::snobol_line) leave();
      return address == line + 1 || go_to(label_at(address));
    }
    unfinished_ = address;
    return go_to(label_at(line));
  }

  bool go_to(std::string label) {
    destination_ = std::move(label);
    return false;
  }

  void enter() {
    const std::int64_t result = machine_.integer(machine_.get(hidden::test_accumulator));
    if (result != other_result) memory_.accumulator(test_accumulator) = to_word(result);
  }

  void leave() {
    in_macro_ = false;
    const std::int64_t result = to_signed(memory_.accumulator(test_accumulator));
    machine_.set(hidden::test_accumulator, Value::integer(result == 0 || result == -1 ? result : other_result));
    memory_.return_strings();
  }

  Machine& machine_;
  Memory memory_;
  Monitor monitor_;
  CallList calls_;
  Processor processor_;
  bool in_macro_ = false;
  Address last_line_ = 0;
  std::optional<Address> unfinished_;  // Where the next line to run is to go on, in place of its own address.
  std::string destination_;
};

}  // namespace

void link(Machine& machine, Image image) {
  const auto linkage = std::make_shared<Linkage>(machine, std::move(image));
  const auto define = [&](std::string_view name, int parameters, Value (Linkage::*method)(Arguments)) {
    machine.define(name, parameters, [linkage, method](Machine& /*machine*/, Arguments arguments) {
      return (*linkage.*method)(arguments);
    });
  };
  define(hidden::execute, 1, &Linkage::execute);
  define(hidden::destination, 0, &Linkage::destination);
  define(hidden::push, 1, &Linkage::push);
  define(hidden::pop_and_jump, 0, &Linkage::pop_and_jump);
  define(hidden::pop, 0, &Linkage::pop);
}

}  // namespace snobol::alc::macro
