// Compiles units: their statements, gotos and unevaluated expressions.
#pragma once

#include <vector>

#include "engine/compiler/expressions.hpp"

namespace snobol::engine {

class Compiler {
 public:
  explicit Compiler(State& state)
      : state_(state), emitter_(state), meanings_(state, emitter_), expressions_(state, emitter_, meanings_) {}

  // Also defines its functions and, unless it is only for show, its labels.
  Unit& compile(core::Program program, Unit::Role role, bool for_show = false);

  // A value of type expression.
  Value compile(core::Expression expression, std::uint32_t arguments = 0);

  // Makes new code for a unit whose code has gone stale.
  void compile_again(Unit& unit);

  // Compiles one section again, repeating its history, and gives the instruction at which the history ends.
  const Instruction* compile_continuation(Unit& unit, Section section, const std::vector<Stretch>& history);

 private:
  // A failure goto that needs code, which is put after the statements so that success falls through.
  struct Detour {
    Label label;
    const Statement* statement;
    const core::Goto* jump;  // Null for the error of a goto that fails.
  };

  void begin(Unit& unit, std::span<const Stretch> history = {});
  void end(Unit& unit, const std::vector<Stretch>& history = {});
  void generate(Unit& unit);
  void generate_section(Unit& unit, Section section);
  void generate_statements(Unit& unit);
  void generate_statement(const Statement& statement);
  void generate_body(const Statement& statement, Label success);
  void generate_parts(const core::Statement& source);
  void generate_end(Statement& end);
  void generate_detours();
  void generate_goto(const core::Goto& jump);
  void generate_expressions(Unit& unit);
  void generate_expression(Unit& unit, std::size_t number, Label failed);
  void enter(const Statement& statement);
  Label label_after(const Statement& statement) const;
  Label fixed_target(const core::Goto& jump);
  Label failure_target(const Statement& statement);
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
  Label after_continuation_ = Label::none;  // Leads to the next statement, while a continuation is being compiled.
  std::size_t bytes_before_ = 0;
};

// The unit's instructions as text.
std::string disassemble(State& state, const Unit& unit);

}  // namespace snobol::engine
