#include "engine/operations/operations.hpp"

#include <array>

namespace snobol::engine {
namespace {

std::array<Native, 256> gather_natives() {
  std::array<Native, 256> natives{};
  natives.fill(
      [](Machine& /*machine*/, Arguments /*arguments*/) -> Value { throw Exception{Fault::illegal_argument}; });
  for (const auto table : {arithmetic_operations(), string_operations(), pattern_operations(), structure_operations(),
                           reflective_operations()}) {
    for (const OperationEntry& entry : table) natives[static_cast<std::size_t>(entry.operation)] = entry.native;
  }
  return natives;
}

}  // namespace

Native native_for(core::Operation operation) {
  static const std::array<Native, 256> natives = gather_natives();
  return natives[static_cast<std::size_t>(operation)];
}

}  // namespace snobol::engine
