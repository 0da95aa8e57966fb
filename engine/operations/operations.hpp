// The operations that dialects share, as functions on values.
#pragma once

#include <span>

#include "engine/values/function.hpp"

namespace snobol::engine {

struct OperationEntry {
  core::Operation operation;
  Native native;
};

// One table in each file of this folder.
std::span<const OperationEntry> arithmetic_operations();
std::span<const OperationEntry> string_operations();
std::span<const OperationEntry> pattern_operations();
std::span<const OperationEntry> structure_operations();
std::span<const OperationEntry> reflective_operations();

// For a form that has no meaning on values, a function that raises an error.
Native native_for(core::Operation operation);

// Whether it takes an operand unevaluated or by name, so that only the compiler can give it its meaning.
constexpr bool is_form(core::Operation operation) {
  using enum core::Operation;
  return (operation >= indirect && operation <= match_and_replace) ||
         (operation >= capture && operation <= back_reference);
}

// Whether it changes no variable and gives a plain value, so that it needs none of the care that a call does.
constexpr bool is_pure(core::Operation operation) {
  using enum core::Operation;
  return operation != none && operation != item && operation != value && operation != apply && operation != data &&
         operation != unload && operation != clear;
}

constexpr bool is_comparison(core::Operation operation) {
  return operation >= core::Operation::equal && operation <= core::Operation::greater_or_equal;
}

// Whether its value, when it succeeds, is always null.
constexpr bool is_predicate(core::Operation operation) {
  using enum core::Operation;
  return (operation >= equal && operation <= is_label) || operation == negation || operation == interrogation;
}

constexpr bool is_pattern_primitive(core::Operation operation) {
  return operation >= core::Operation::alternate && operation <= core::Operation::fenced;
}

}  // namespace snobol::engine
