// A pattern as a value: a tree whose nodes never change, so joining two patterns makes one node.
//
// The operands of a node are values: strings, which match themselves; other patterns; unevaluated expressions; and
// the arguments of the primitives. The tree isn't what is matched. On its first use it is flattened into steps (see
// steps.hpp), which are kept with it.
//
// A pattern written in a statement is the same tree, built once, with holes where its variable operands go.
#pragma once

#include "common/core/operation.hpp"
#include "engine/heap/heap.hpp"

namespace snobol::engine {

struct Steps;

struct Pattern : Object {
  core::Operation operation = core::Operation::none;
  bool plain = true;         // Nothing in it captures or is found out later, so a capture around it needs no frame.
  bool may_be_null = false;  // Even where `least` says otherwise, as it does for an unevaluated expression.
  std::uint32_t weight = 1;  // How many nodes it would have if nothing in it were shared.
  std::uint32_t least = 0;   // How many characters the heuristics say it needs.
  double full_weight = 1;    // As `weight`, but without stopping at 2^31.
  Steps* steps = nullptr;    // The collector may drop them.
  Value left = {};
  Value right = {};
};

inline Value hole(std::size_t number) { return Value::reference(Type::transfer, nullptr, number); }
inline bool is_hole(Value value) { return value.type() == Type::transfer; }

// Lengths stop growing here, far above any subject on which the heuristics could matter to them.
constexpr std::uint32_t saturated(std::uint64_t length) {
  return static_cast<std::uint32_t>(length < 0x7FFFFFFF ? length : 0x7FFFFFFF);
}

// How many characters the heuristics say a primitive needs, given its argument.
std::uint32_t least_for(core::Operation operation, Value argument);

// The operands must already be of the right types. Throws if the pattern is absurdly large, as endless doubling makes
// it.
Value make_pattern(Heap& heap, core::Operation operation, Value left = {}, Value right = {});

}  // namespace snobol::engine
