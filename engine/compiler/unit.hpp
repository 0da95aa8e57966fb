// One compilation: a program, a block of statements or an expression. It is collected like any object. It keeps its
// core tree, so that it can be compiled again when the program changes something that its code relies on.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <vector>

#include "common/core/program.hpp"
#include "engine/compiler/assumptions.hpp"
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

// A run of instructions that is compiled by itself, with no temporary live at its start.
struct Section {
  enum class Kind : std::uint8_t {
    body,          // Of the statement `number`, with its success goto.
    failure_goto,  // Of the statement `number`.
    expression,    // The unevaluated expression `number`.
  };

  Kind kind = Kind::body;
  std::uint32_t number = 0;
  std::uint32_t start = 0;  // The index of its first instruction.
};

// The instructions before the index `end` were compiled with the meanings of this era.
struct Stretch {
  std::uint32_t end = 0;
  Era era = 0;
};

// The instructions that were made in one go: for the whole unit, or for a continuation (see stale_code.hpp).
struct Code {
  std::span<Instruction> instructions;
  std::span<const Section> sections;  // In order.
  std::span<const Stretch> history;   // Only in a continuation: how its first section began.
  Era era = 0;
  bool stale = false;
};

struct Unit : Object {
  static constexpr ObjectKind object_kind = ObjectKind::unit;

  // The labels of a program are reached by direct jumps. Those of a block or a fragment are looked up each time.
  enum class Role : std::uint8_t { program, block, fragment, expression };

  Role role = Role::expression;
  std::uint32_t arguments = 0;           // Of a template, which finds them in the first temporaries.
  std::uint64_t variable_arguments = 0;  // A bit for each of them that spells a variable of the template's text.
  std::unique_ptr<core::Program> program;
  core::Expression expression;
  std::vector<Statement> statements;  // The last is the end.
  std::vector<Deferred> expressions;
  std::vector<Code> codes;  // Oldest first. Stale code stays for the calls that are still in it.
  std::map<const Instruction*, const Instruction*> continuations;  // By the stale instruction that each stands for.
  std::vector<Symbol*> symbols;  // Those that it names, unless it is the program, which pins them.
  Constant* constants = nullptr;
  Site* sites = nullptr;
  std::size_t tree_bytes = 0;
  Arena arena;

  std::size_t bytes() const {
    return sizeof(Unit) + arena.bytes() + tree_bytes + statements.capacity() * sizeof(Statement) +
           expressions.capacity() * sizeof(Deferred) + codes.capacity() * sizeof(Code) +
           symbols.capacity() * sizeof(void*);
  }
};

inline const Deferred& deferred_of(Value expression) { return expression.as<Unit>()->expressions[expression.size()]; }

}  // namespace snobol::engine
