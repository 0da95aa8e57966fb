// Compiles units: their statements, gotos and unevaluated expressions.
#pragma once

#include <vector>

#include "engine/compiler/expressions.hpp"

namespace snobol::engine {

class Compiler {
 public:
  explicit Compiler(State& state)
      : state_(state), emitter_(state), meanings_(state), expressions_(state, emitter_, meanings_) {}

  // Also defines its functions and, unless it is only for show, its labels.
  Unit& compile(core::Program program, Unit::Role role, bool for_show = false);

  // A value of type expression.
  Value compile(core::Expression expression, std::uint32_t arguments = 0);

  // Makes new code for the unit, and turns each statement of the old into a jump to it.
  void compile_again(Unit& unit);

 private:
  // A failure goto that needs code, which is put after the statements so that success falls through.
  struct Detour {
    Label label;
    const Statement* statement;
    const core::Goto* jump;  // Null for the error of a goto that fails.
  };

  void generate(Unit& unit, bool again);
  void generate_statements(Unit& unit);
  void generate_statement(Statement& statement, Label next);
  void generate_body(const core::Statement& source);
  void generate_end(Statement& end);
  void generate_detours();
  void generate_goto(const core::Goto& jump);
  void generate_expressions(Unit& unit);
  void consider(const Statement& statement);
  Label fixed_target(const core::Goto& jump);
  Label failure_target(const Statement& statement, Label next);
  Label detour(const core::Goto* jump);
  Symbol* label_named_by(const core::Goto& jump);

  struct Exits {
    Label success;
    Label failure;
  };

  State& state_;
  Emitter emitter_;
  Meanings meanings_;
  ExpressionCompiler expressions_;
  std::vector<Detour> detours_;
  std::vector<Exits> exits_;
  std::vector<std::pair<std::size_t, Label>> expression_entries_;
  Label fragment_failed_ = Label::none;
};

// Compiles every unit again, now that an assumption has been revoked.
void recompile(State& state);

// The unit's instructions as text.
std::string disassemble(State& state, const Unit& unit);

}  // namespace snobol::engine
