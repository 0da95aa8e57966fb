#include "engine/machine/collector.hpp"

#include "common/tests/catch.hpp"
#include "engine/machine/definitions.hpp"
#include "engine/tests/bare_dialect.hpp"

using namespace snobol;
using namespace snobol::engine;
using engine::testing::BareMachine;

namespace {

std::size_t live_bytes(State& state) {
  collect(state);
  return state.counters.live_bytes;
}

// A list whose last record points back at its first.
Value make_ring(State& state, const RecordType& type, int length) {
  Record* last = Record::make(state.heap, &type, 1);
  Value first = Value::reference(Type::record, last);
  last->fields()[0] = Value();
  for (int count = 1; count < length; ++count) {
    Record* record = Record::make(state.heap, &type, 1);
    record->fields()[0] = first;
    first = Value::reference(Type::record, record);
  }
  return last->fields()[0] = first;
}

}  // namespace

TEST_CASE("a long cycle is kept while it is named, and freed after") {
  const BareMachine bare;
  const RecordType type{"LINK", {"NEXT"}};
  const std::size_t empty = live_bytes(bare.state());
  bare.machine->set("RING", make_ring(bare.state(), type, 500000));
  CHECK(live_bytes(bare.state()) >= empty + std::size_t{500000} * 32);
  make_ring(bare.state(), type, 1000);
  int length = 1;
  const Value first = bare.machine->get("RING");
  for (Value link = first.as<Record>()->fields()[0]; !link.same_bits(first); link = link.as<Record>()->fields()[0])
    ++length;
  CHECK(length == 500000);
  bare.machine->set("RING", {});
  CHECK(live_bytes(bare.state()) < empty + 1000);
}

TEST_CASE("a table finds its keys after they have moved") {
  const BareMachine bare;
  Machine& machine = *bare.machine;
  machine.set("T", machine.invoke(core::Operation::table));
  const auto entry = [&](int number) {
    return machine.invoke(core::Operation::item, {machine.get("T"), machine.make_string(std::string(number % 50, 'k') +
                                                                                        std::to_string(number))});
  };
  for (int number = 0; number < 2000; ++number) machine.assign(entry(number), Value::integer(number));
  collect(bare.state());
  int right = 0;
  for (int number = 0; number < 2000; ++number)
    right += machine.fetch(entry(number)).same_bits(Value::integer(number)) ? 1 : 0;
  CHECK(right == 2000);
}

TEST_CASE("a computed name is dropped once it is null") {
  const BareMachine bare;
  Machine& machine = *bare.machine;
  const std::size_t known = machine.names().size();
  machine.assign(machine.make_string("kept"), Value::integer(1));
  machine.assign(machine.make_string("dropped"), {});
  collect(bare.state());
  CHECK(machine.names().size() == known + 1);
  CHECK(machine.fetch(machine.make_string("KEPT")).as_integer() == 1);
}

TEST_CASE("code compiled at run time is collected") {
  const BareMachine bare;
  const std::size_t empty = live_bytes(bare.state());
  for (int count = 0; count < 2000; ++count) bare.machine->compile(core::integer(count));
  CHECK(live_bytes(bare.state()) == empty);
}
