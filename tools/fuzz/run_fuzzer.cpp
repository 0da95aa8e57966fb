// Any program in any dialect, run with few steps and little memory. Its input is its own text.
#include "engine/public/machine.hpp"
#include "tools/fuzz/fuzzing.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snobol;
  std::string_view text = fuzzing::as_text(data, size);
  const Dialect& dialect = fuzzing::take_dialect(text);
  engine::MemoryHost host{std::string(text)};
  const engine::Limits limits{
      .memory = 2 << 20, .steps = 400, .stress_collector = size % 4 == 0, .optimize = size % 7 != 0};
  const auto machine = engine::Machine::create(host, dialect.policies(), {.statistics = size % 8 == 1}, limits);
  machine->start(dialect, fuzzing::parse_text(dialect, text));
  if (size % 8 == 2) machine->describe_bytecode();
  machine->finish(machine->run());
  return 0;
}
