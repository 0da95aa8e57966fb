#include "engine/compiler/compiler.hpp"

#include "engine/machine/definitions.hpp"
#include "engine/machine/keywords.hpp"

namespace snobol::engine {
namespace {

std::size_t bytes_of(const core::Expression& expression) {
  std::size_t bytes = 0;
  core::for_each_node(expression, [&](const core::Expression& node) { bytes += sizeof node + node.text.size(); });
  return bytes;
}

// While it lasts, the symbols that are looked up live only as long as the unit does.
class SymbolLoan {
 public:
  SymbolLoan(SymbolTable& symbols, Unit& unit) : symbols_(symbols) {
    if (unit.role != Unit::Role::program) symbols.lend_to(&unit.symbols);
  }
  SymbolLoan(const SymbolLoan&) = delete;
  SymbolLoan& operator=(const SymbolLoan&) = delete;
  ~SymbolLoan() { symbols_.lend_to(nullptr); }

 private:
  SymbolTable& symbols_;
};

// The first labels are the statements' own, in order.
Label label_of(const Statement& statement) {
  return static_cast<Label>(&statement - statement.unit->statements.data());
}

std::optional<Opcode> return_opcode(std::optional<Transfer> transfer) {
  if (transfer == Transfer::return_value) return Opcode::return_value;
  if (transfer == Transfer::return_failure) return Opcode::return_failure;
  return transfer == Transfer::return_name ? std::optional(Opcode::return_name) : std::nullopt;
}

// In a program the first of two equal labels counts; a block's label replaces an older one.
void bind_labels(State& state, Unit& unit) {
  for (const Statement& statement : unit.statements) {
    if (statement.source->label.empty() || &statement == &unit.statements.back()) continue;
    Symbol& label = *state.symbols.named(statement.source->label);
    if (label.label == nullptr || label.label->unit != &unit) bind_label(state, label, &statement);
  }
}

}  // namespace

Unit& Compiler::compile(core::Program program, Unit::Role role, bool for_show) {
  Unit& unit = *state_.heap.objects.make<Unit>();
  unit.role = role;
  unit.program = std::make_unique<core::Program>(std::move(program));
  unit.statements.reserve(unit.program->statements.size() + 1);
  unit.tree_bytes = sizeof(core::Program) + unit.program->statements.capacity() * sizeof(core::Statement);
  for (const core::Statement& source : unit.program->statements) {
    unit.statements.push_back({&unit, &source});
    core::for_each_expression(source, [&](const core::Expression& expression) {
      meanings_.survey(expression);
      unit.tree_bytes += bytes_of(expression);
    });
  }
  unit.statements.push_back({&unit, &unit.program->end});
  if (!for_show) {
    for (const core::FunctionDeclaration& function : unit.program->functions) state_.define(function);
    bind_labels(state_, unit);
  }
  generate(unit, false);
  return unit;
}

Value Compiler::compile(core::Expression expression, std::uint32_t arguments) {
  Unit& unit = *state_.heap.objects.make<Unit>();
  unit.expression = std::move(expression);
  unit.arguments = arguments;
  state_.temporaries.provide(arguments);
  unit.tree_bytes = bytes_of(unit.expression);
  unit.expressions.push_back({.source = &unit.expression});
  generate(unit, false);
  return Value::reference(Type::expression, &unit, 0);
}

void Compiler::compile_again(Unit& unit) {
  std::vector<Instruction*> old_entries;
  old_entries.reserve(unit.statements.size());
  for (const Statement& statement : unit.statements) old_entries.push_back(statement.entry);
  generate(unit, true);
  // Only the way in changes: a call that is under way still reads the rest of its instruction when it returns.
  for (Instruction* entry : old_entries) entry->entry = entry_of(Opcode::redirect);
}

void Compiler::generate(Unit& unit, bool again) {
  const SymbolLoan loan(state_.symbols, unit);
  const std::size_t bytes_before = again ? unit.bytes() : sizeof(Unit);
  emitter_.begin(unit);
  expressions_.begin(again);
  if (!again && !unit.expressions.empty()) expressions_.waiting_expressions().push_back(0);
  if (unit.program) generate_statements(unit);
  generate_expressions(unit);
  emitter_.end();
  for (Statement& statement : unit.statements) {
    const Exits exits = exits_[static_cast<std::size_t>(label_of(statement))];
    statement.entry = emitter_.address_of(label_of(statement));
    statement.on_success = emitter_.address_of(exits.success);
    statement.on_failure = emitter_.address_of(exits.failure);
  }
  for (const auto& [number, label] : expression_entries_) unit.expressions[number].entry = emitter_.address_of(label);
  state_.heap.budget.charge(unit.bytes() - bytes_before);
}

void Compiler::generate_statements(Unit& unit) {
  detours_.clear();
  exits_.clear();
  for (std::size_t count = 0; count < unit.statements.size(); ++count) emitter_.new_label();
  fragment_failed_ = unit.role == Unit::Role::fragment ? emitter_.new_label() : Label::none;
  for (Statement& statement : std::span(unit.statements).first(unit.statements.size() - 1)) {
    generate_statement(statement, label_of((&statement)[1]));
  }
  generate_end(unit.statements.back());
  generate_detours();
}

void Compiler::consider(const Statement& statement) {
  emitter_.statement = &statement;
  emitter_.release_to(0);
  meanings_.forget_statement();
  core::for_each_expression(*statement.source,
                            [&](const core::Expression& expression) { meanings_.consider(expression); });
}

// A statement that isn't counted costs nothing, unless it could be part of a loop or someone may be watching.
void Compiler::generate_statement(Statement& statement, Label next) {
  const core::Statement& source = *statement.source;
  consider(statement);
  emitter_.place(label_of(statement));
  const std::size_t first = emitter_.size();
  const Exits exits{emitter_.new_label(), failure_target(statement, next)};
  exits_.push_back(exits);
  emitter_.failure = exits.failure;
  const bool announced = source.counted || source.on_success || source.on_failure || state_.remembers_statements ||
                         (state_.observer && !source.label.empty());
  if (announced && !source.counted) emitter_.emit(Opcode::uncounted, source.position);
  generate_body(source);
  if (source.counted && emitter_.size() == first && !source.on_success) emitter_.emit(Opcode::nothing, source.position);
  emitter_.place(exits.success);
  if (source.on_success && !source.erroneous) generate_goto(*source.on_success);
  if (announced) emitter_.mark_statement_start(first);
}

void Compiler::generate_body(const core::Statement& source) {
  if (source.erroneous) {
    emitter_.emit_fault(Fault::erroneous_statement, source.position);
  } else if (source.subject && source.pattern) {
    expressions_.perform_match(*source.subject, *source.pattern, source.replacement ? &*source.replacement : nullptr);
  } else if (source.subject && source.replacement) {
    expressions_.perform_assignment(*source.subject, *source.replacement);
  } else if (source.subject) {
    expressions_.perform(*source.subject);
  }
  emitter_.release_to(0);
}

void Compiler::generate_end(Statement& end) {
  const auto emit_end = [&](Outcome::Kind kind) {
    emitter_.emit(Opcode::end).count = static_cast<std::uint32_t>(kind);
  };
  consider(end);
  emitter_.failure = Label::none;
  emitter_.place(label_of(end));
  exits_.push_back({label_of(end), label_of(end)});
  if (fragment_failed_ == Label::none) return emit_end(Outcome::Kind::ended);
  emit_end(Outcome::Kind::succeeded);
  emitter_.place(fragment_failed_);
  emit_end(Outcome::Kind::failed);
}

Label Compiler::failure_target(const Statement& statement, Label next) {
  if (const std::optional<core::Goto>& jump = statement.source->on_failure) {
    const Label fixed = fixed_target(*jump);
    return fixed != Label::none ? fixed : detour(&*jump);
  }
  const bool is_last = next == label_of(statement.unit->statements.back());
  return is_last && fragment_failed_ != Label::none ? fragment_failed_ : next;
}

Label Compiler::detour(const core::Goto* jump) {
  detours_.push_back({emitter_.new_label(), emitter_.statement, jump});
  return detours_.back().label;
}

// A detour may add another, so the list is walked by index.
void Compiler::generate_detours() {
  for (std::size_t index = 0; index < detours_.size(); ++index) {  // NOLINT(modernize-loop-convert)
    const Detour detour = detours_[index];
    consider(*detour.statement);
    emitter_.place(detour.label);
    if (detour.jump != nullptr) {
      generate_goto(*detour.jump);
    } else {
      emitter_.failure = Label::none;
      emitter_.emit_fault(Fault::goto_failed);
    }
  }
}

Symbol* Compiler::label_named_by(const core::Goto& jump) {
  return !jump.direct && jump.target.kind == core::Kind::variable ? state_.symbols.named(jump.target.text) : nullptr;
}

Label Compiler::fixed_target(const core::Goto& jump) {
  Symbol* label = label_named_by(jump);
  const Unit& unit = emitter_.unit();
  const bool here = label != nullptr && label->label != nullptr && label->label->unit == &unit;
  return here && unit.role == Unit::Role::program && meanings_.is_fixed(*label) ? label_of(*label->label) : Label::none;
}

// An error in the goto itself that the program allows makes the statement go on to the next, as a failure would.
void Compiler::generate_goto(const core::Goto& jump) {
  const core::Expression& target = jump.target;
  if (const Label fixed = fixed_target(jump); fixed != Label::none) return emitter_.emit_jump(fixed);
  const Label next = label_of(emitter_.statement[1]);
  if (Symbol* label = label_named_by(jump)) {
    emitter_.failure = next;
    const std::optional<Opcode> opcode = label->label == nullptr ? return_opcode(label->transfer) : std::nullopt;
    emitter_.emit(opcode && meanings_.is_fixed(*label) ? *opcode : Opcode::go_to_label, target.position).symbol = label;
    return;
  }
  emitter_.failure = detour(nullptr);
  const Meaning meaning = meanings_.of(target);
  const bool spelled = meaning.operation == core::Operation::indirect;
  if (!jump.direct && !spelled && meaning.function == nullptr) {
    expressions_.perform(target);
    return emitter_.emit_fault(Fault::undefined_label, target.position);
  }
  const Value* place = jump.direct ? expressions_.evaluate(target).place
                       : spelled   ? expressions_.evaluate(target.operands.front()).place
                                   : expressions_.evaluate_name(target).place;
  emitter_.failure = next;
  emitter_.emit(jump.direct ? Opcode::go_to_code : Opcode::go_to_name, target.position).a = place;
}

void Compiler::generate_expressions(Unit& unit) {
  expression_entries_.clear();
  std::vector<std::size_t>& waiting = expressions_.waiting_expressions();
  if (waiting.empty()) return;
  emitter_.statement = nullptr;
  const Label failed = emitter_.new_label();
  while (!waiting.empty()) {
    const std::size_t number = waiting.back();
    waiting.pop_back();
    const core::Expression& source = *unit.expressions[number].source;
    const bool by_name = unit.expressions[number].by_name;
    if (source.kind == core::Kind::variable && !by_name)
      unit.expressions[number].variable = state_.symbols.named(source.text);
    meanings_.forget_statement();
    meanings_.consider(source);
    emitter_.release_to(unit.arguments);
    emitter_.failure = failed;
    emitter_.place(expression_entries_.emplace_back(number, emitter_.new_label()).second);
    const Value* result = (by_name ? expressions_.evaluate_name(source) : expressions_.evaluate(source)).place;
    emitter_.emit(Opcode::yield).a = result;
  }
  emitter_.place(failed);
  emitter_.emit(Opcode::yield_failure);
}

void recompile(State& state) {
  state.stale = false;
  ++state.recompilations;
  std::vector<Unit*> units;
  state.heap.objects.for_each_single([&](Object& object) {
    if (object.kind == ObjectKind::unit && !static_cast<Unit&>(object).code.empty())
      units.push_back(&static_cast<Unit&>(object));
  });
  for (Unit* unit : units) state.compiler->compile_again(*unit);
}

}  // namespace snobol::engine
