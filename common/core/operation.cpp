#include "common/core/operation.hpp"

#include <array>

namespace snobol::core {
namespace {

struct OperationFacts {
  std::string_view name;
  int operands;
};

constexpr std::array operation_facts = {
#define SNOBOL_FACTS(name, operands) OperationFacts{#name, (operands)},
    SNOBOL_OPERATIONS(SNOBOL_FACTS)
#undef SNOBOL_FACTS
};

}  // namespace

std::string_view name_of(Operation operation) { return operation_facts[static_cast<std::size_t>(operation)].name; }

int operand_count(Operation operation) { return operation_facts[static_cast<std::size_t>(operation)].operands; }

}  // namespace snobol::core
