// One compilation: a program, a block of statements or an expression. It is collected like any object. It keeps its
// core tree, so that it can be compiled again when the program changes something that its code relies on.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "common/core/program.hpp"
#include "engine/compiler/instructions.hpp"
#include "engine/heap/arena.hpp"

namespace snobol::engine {

struct Unit;

struct Statement {
  Unit* unit = nullptr;
  const core::Statement* source = nullptr;
  Instruction* entry = nullptr;
  const Instruction* on_success = nullptr;  // Where an error handler may resume.
  const Instruction* on_failure = nullptr;
};

// An unevaluated expression. As a value it is its unit and its number there.
struct Deferred {
  const core::Expression* source = nullptr;
  const Instruction* entry = nullptr;
  const Symbol* variable = nullptr;  // If it is only a variable, the matcher reads that without running code.
  bool by_name = false;
};

struct Constant {
  Value value;
  Constant* next = nullptr;
};

struct Unit : Object {
  static constexpr ObjectKind object_kind = ObjectKind::unit;

  // The labels of a program are reached by direct jumps. Those of a block or a fragment are looked up each time.
  enum class Role : std::uint8_t { program, block, fragment, expression };

  Role role = Role::expression;
  std::uint32_t arguments = 0;  // Of a template, which finds them in the first temporaries.
  std::unique_ptr<core::Program> program;
  core::Expression expression;
  std::vector<Statement> statements;  // The last is the end.
  std::vector<Deferred> expressions;
  std::span<Instruction> code;   // The newest. Older code stays in the arena for the calls that are still in it.
  std::vector<Symbol*> symbols;  // Those that it names, unless it is the program, which pins them.
  Constant* constants = nullptr;
  Site* sites = nullptr;
  std::size_t tree_bytes = 0;
  Arena arena;

  std::size_t bytes() const { return sizeof(Unit) + arena.bytes() + tree_bytes; }
};

inline const Deferred& deferred_of(Value expression) { return expression.as<Unit>()->expressions[expression.size()]; }

}  // namespace snobol::engine
