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

// The tests below take ranges of the list in common/core/operation.hpp, and so rely on its order.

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
constexpr bool gives_only_null(core::Operation operation) {
  using enum core::Operation;
  return core::is_predicate(operation) || operation == negation || operation == interrogation;
}

// Arithmetic and the comparisons of numbers.
constexpr bool takes_numbers(core::Operation operation) {
  return operation >= core::Operation::add && operation <= core::Operation::greater_or_equal;
}

// Whether it is a pattern primitive whose argument is a set of characters.
constexpr bool takes_set(core::Operation operation) {
  return operation >= core::Operation::any && operation <= core::Operation::break_extending;
}

// Whether it is a pattern primitive whose argument is a number or a set.
constexpr bool takes_argument(core::Operation operation) {
  return operation >= core::Operation::length && operation <= core::Operation::break_extending;
}

constexpr bool is_pattern_primitive(core::Operation operation) {
  return operation >= core::Operation::alternate && operation <= core::Operation::fenced;
}

}  // namespace snobol::engine
