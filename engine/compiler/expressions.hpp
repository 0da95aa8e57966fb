// Compiles expressions, and the assignments and matches that statements are made of.
//
// Compiling an expression gives the address where its value will be. For a constant or a variable no instruction is
// needed; otherwise the value is in one new temporary, or in the cell that the caller asked for.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "engine/compiler/emitter.hpp"
#include "engine/compiler/meanings.hpp"

namespace snobol::engine {

class ExpressionCompiler {
 public:
  using Expression = core::Expression;

  struct Operand {
    const Value* place = nullptr;
    bool is_variable = false;  // So what is evaluated later could change it.
  };

  ExpressionCompiler(State& state, Emitter& emitter, Meanings& meanings)
      : state_(state), emitter_(emitter), meanings_(meanings) {}

  void begin();

  // Each of these takes a whole part of a statement.
  Operand evaluate(const Expression& expression);
  Operand evaluate_name(const Expression& expression);
  void perform(const Expression& expression);
  void perform_assignment(const Expression& target, const Expression& source);
  void perform_match(const Expression& subject, const Expression& pattern, const Expression* replacement);

  // The numbers of the unevaluated expressions that have been met and have no code yet.
  std::vector<std::size_t>& waiting_expressions() { return waiting_; }

 private:
  using Operation = core::Operation;
  using Expressions = std::span<const Expression>;

  // expressions.cpp
  Operand value(const Expression& expression, Cell* into = nullptr);
  Operand leaf(const Expression& expression, Cell* into);
  Operand keyword_value(const Expression& keyword, Cell* into);
  Operand operation_value(const Expression& expression, Operation operation, Cell* into);
  Operand computed(const Expression& expression, Operation operation, Cell* into);
  Operand operate(const Expression& expression, Operation operation, Cell* into);
  Operand concatenation(Expressions parts, Position position, Cell* into);
  Operand call(const Expression& expression, Symbol& function, Opcode opcode, Cell* into);
  void push_arguments_of_chosen(const Expression& call, Cell& chosen);
  Operand element(const Expression& expression, bool by_name, Cell* into);
  Operand selection(const Expression& expression, Cell* into);
  void effect(const Expression& expression);
  void test(const Expression& expression, Operation operation);
  void negation(const Expression& operand);
  const Value* defer(const Expression& expression, bool by_name);
  void make_calls_first(const Expression& section);

  // operands.cpp
  struct Mark {
    std::uint32_t live;
    std::size_t operands;
  };
  Mark mark() const { return {emitter_.live(), operands_.size()}; }
  void push(Operand operand, bool must_last);
  void push_values(Expressions expressions, bool numeric = false);
  std::size_t check_join(Mark start, Position position);
  // With the position of their join, they are checked in turn. Otherwise they are all joined at the end.
  void push_parts(Expressions parts, std::optional<Position> join);
  template <typename Evaluate>
  void push_each(Expressions expressions, const Evaluate& evaluate);
  std::size_t last_assigning(Expressions expressions);
  Operand lasting(Operand operand);
  Operand settle(Operand operand, Cell* into);
  Instruction& emit_with(Opcode opcode, Mark mark, Position position);
  Instruction& emit_with_list(Opcode opcode, Mark mark, Position position, std::size_t skip = 0);
  Operand give_result(Instruction& instruction, Cell* into);

  // names.cpp
  Operand name(const Expression& expression);
  Operand target(const Expression& expression);
  Operand recalled_value(const Expression& expression, Operand name);
  Operand name_value(const Expression& expression, Cell* into);
  Operand assignment(const Expression& target, const Expression& source, bool wants_value);
  bool is_plain_store(const Expression& target, const Expression& source);
  void store(Operand name, Operand value, Position position);

  // matches.cpp
  Operand match(const Expression& subject, const Expression& pattern, Opcode opcode, Cell* into);
  Operand replacement(const Expression& subject, const Expression& pattern, const Expression& text, bool wants_value);
  bool is_row_of_elements(const Expression& pattern);
  Operand row_of_elements(const Expression& pattern);
  using SubjectMaker = std::function<Operand(const Site*)>;
  void emit_match(const SubjectMaker& subject, bool is_late, const Expression& pattern, Opcode opcode, Cell* into,
                  std::uint32_t live, Position position);

  // sites.cpp
  Site* make_site(const Expression& pattern, bool holes_must_last);
  bool builds_pattern(const Expression& expression);
  Value pattern_tree(const Expression& expression);
  Value primitive_tree(const Expression& expression, Operation operation);
  Value name_in_tree(const Expression& expression);
  Value joined_tree(const Expression& expression, Operation operation);
  Value argument_in_tree(const Expression& primitive, Operation operation);
  Value hole_for(Operand operand);
  Operand hole_value(const Expression& expression);
  void check_loose_operands(std::size_t first, Opcode opcode, Position position,
                            core::Operation operation = core::Operation::concatenate);
  bool add_possible_text(Value tree, std::vector<const Value*>& parts);
  void check_joined_length(std::span<const Value> trees, Position position);
  void emit_pending_checks();

  // The pattern whose Site is being made.
  struct SiteDraft {
    std::size_t first_hole = 0;  // In `operands_`.
    bool holes_must_last = false;
    const Expression* row = nullptr;                // The whole pattern, if it is a row of elements.
    std::vector<const Value*> loose_operands = {};  // Holes that no check covers yet.
    std::vector<Instruction> checks = {};           // Those that haven't had to be emitted.
  };

  State& state_;
  Emitter& emitter_;
  Meanings& meanings_;
  std::vector<const Value*> operands_;  // A stack, of the instructions that are being put together.
  std::vector<std::pair<const Expression*, const Value*>> early_calls_;
  std::vector<std::size_t> waiting_;
  std::map<std::pair<const Expression*, bool>, std::size_t> known_expressions_;  // By source and Deferred::by_name.
  SiteDraft site_;
};

}  // namespace snobol::engine
