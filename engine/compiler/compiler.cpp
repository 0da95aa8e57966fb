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

std::size_t number_in_unit(const Statement& statement) {
  return static_cast<std::size_t>(&statement - statement.unit->statements.data());
}

// The first labels are the statements' own, in order.
Label label_of(const Statement& statement) { return static_cast<Label>(number_in_unit(statement)); }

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
  state_.heap.budget.charge(unit.bytes() - sizeof(Unit));
  if (!for_show) {
    for (const core::FunctionDeclaration& function : unit.program->functions) state_.define(function);
    bind_labels(state_, unit);
  }
  generate(unit);
  return unit;
}

Value Compiler::compile(core::Expression expression, std::uint32_t arguments) {
  Unit& unit = *state_.heap.objects.make<Unit>();
  unit.expression = std::move(expression);
  unit.arguments = arguments;
  state_.temporaries.provide(arguments);
  unit.tree_bytes = bytes_of(unit.expression);
  unit.expressions.push_back({.source = &unit.expression});
  state_.heap.budget.charge(unit.bytes() - sizeof(Unit));
  generate(unit);
  return Value::reference(Type::expression, &unit, 0);
}

void Compiler::compile_again(Unit& unit) {
  SNOBOL_ASSERT(unit.codes.back().stale);
  generate(unit);
}

const Instruction* Compiler::compile_continuation(Unit& unit, Section section, const std::vector<Stretch>& history) {
  const SymbolLoan loan(state_.symbols, unit);
  begin(unit, history);
  generate_section(unit, section);
  SNOBOL_ASSERT(history.back().end < emitter_.size());
  generate_detours();
  end(unit, history);
  return emitter_.address_at(history.back().end);
}

void Compiler::begin(Unit& unit, std::span<const Stretch> history) {
  bytes_before_ = unit.bytes();
  emitter_.begin(unit);
  meanings_.repeat(history);
  expressions_.begin();
  detours_.clear();
  after_continuation_ = Label::none;
}

void Compiler::end(Unit& unit, const std::vector<Stretch>& history) {
  generate_expressions(unit);
  emitter_.end(history);
  for (const auto& [number, label] : expression_entries_) unit.expressions[number].entry = emitter_.address_of(label);
  if (history.empty()) {
    for (Statement& statement : unit.statements) {
      const Exits exits = exits_[number_in_unit(statement)];
      statement.entry = emitter_.address_of(label_of(statement));
      statement.on_success = emitter_.address_of(exits.success);
      statement.on_failure = emitter_.address_of(exits.failure);
    }
  }
  state_.heap.budget.charge(unit.bytes() - bytes_before_);
}

void Compiler::generate(Unit& unit) {
  const SymbolLoan loan(state_.symbols, unit);
  begin(unit);
  for (std::size_t number = 0; number < unit.expressions.size(); ++number)
    expressions_.waiting_expressions().push_back(number);
  if (unit.program) generate_statements(unit);
  end(unit);
}

// A continuation has no other statements in it, so its ways out lead back to the unit's main code.
void Compiler::generate_section(Unit& unit, Section section) {
  const Label failed = emitter_.new_label();
  if (section.kind == Section::Kind::expression) {
    generate_expression(unit, section.number, failed);
    emitter_.place(failed);
    emitter_.emit(Opcode::yield_failure);
    return;
  }
  const Statement& statement = unit.statements[section.number];
  after_continuation_ = emitter_.new_label();
  enter(statement);
  if (section.kind == Section::Kind::body) {
    emitter_.failure = failed;
    generate_body(statement, emitter_.new_label());
  } else {
    emitter_.begin_section(section.kind, section.number);
    generate_goto(*statement.source->on_failure);
  }
  emitter_.place(after_continuation_);
  emitter_.emit_redirect((&statement)[1], Redirect::to_start);
  emitter_.place(failed);
  emitter_.emit_redirect(statement, Redirect::to_failure);
}

void Compiler::generate_statements(Unit& unit) {
  exits_.clear();
  for (std::size_t count = 0; count < unit.statements.size(); ++count) emitter_.new_label();
  fragment_failed_ = unit.role == Unit::Role::fragment ? emitter_.new_label() : Label::none;
  for (Statement& statement : std::span(unit.statements).first(unit.statements.size() - 1))
    generate_statement(statement);
  generate_end(unit.statements.back());
  generate_detours();
}

void Compiler::enter(const Statement& statement) {
  emitter_.statement = &statement;
  emitter_.statement_failure = Label::none;
  emitter_.release_to(0);
}

Label Compiler::label_after(const Statement& statement) const {
  return after_continuation_ != Label::none ? after_continuation_ : label_of((&statement)[1]);
}

// A statement that isn't counted costs nothing, unless it could be part of a loop or someone may be watching.
void Compiler::generate_statement(const Statement& statement) {
  const core::Statement& source = *statement.source;
  enter(statement);
  emitter_.place(label_of(statement));
  const std::size_t first = emitter_.size();
  const Exits exits{emitter_.new_label(), failure_target(statement)};
  exits_.push_back(exits);
  emitter_.failure = emitter_.statement_failure = exits.failure;
  const bool announced = source.counted || source.on_success || source.on_failure || state_.remembers_statements ||
                         (state_.observer && !source.label.empty());
  if (announced && !source.counted) emitter_.emit(Opcode::uncounted, source.position);
  generate_body(statement, exits.success);
  if (announced) emitter_.mark_statement_start(first);
}

void Compiler::generate_body(const Statement& statement, Label success) {
  const core::Statement& source = *statement.source;
  const std::size_t first = emitter_.size();
  emitter_.begin_section(Section::Kind::body, number_in_unit(statement));
  generate_parts(source);
  if (source.counted && emitter_.size() == first && !source.on_success) emitter_.emit(Opcode::nothing, source.position);
  emitter_.place(success);
  emitter_.statement_failure = Label::none;
  if (source.on_success && !source.erroneous) generate_goto(*source.on_success);
}

void Compiler::generate_parts(const core::Statement& source) {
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
  enter(end);
  emitter_.failure = Label::none;
  emitter_.place(label_of(end));
  exits_.push_back({label_of(end), label_of(end)});
  if (fragment_failed_ == Label::none) return emit_end(Outcome::Kind::ended);
  emit_end(Outcome::Kind::succeeded);
  emitter_.place(fragment_failed_);
  emit_end(Outcome::Kind::failed);
}

Label Compiler::failure_target(const Statement& statement) {
  if (const std::optional<core::Goto>& jump = statement.source->on_failure) {
    const Label fixed = fixed_target(*jump);
    return fixed != Label::none ? fixed : detour(&*jump);
  }
  const Label next = label_after(statement);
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
    enter(*detour.statement);
    emitter_.place(detour.label);
    if (detour.jump != nullptr) {
      // It stays outside the section, whose instructions must be the same in every era.
      emitter_.failure = label_after(*detour.statement);
      if (state_.traces_failures) emitter_.emit(Opcode::trace_failure, detour.statement->source->position);
      emitter_.begin_section(Section::Kind::failure_goto, number_in_unit(*detour.statement));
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
  if (label == nullptr || unit.role != Unit::Role::program || after_continuation_ != Label::none) return Label::none;
  const bool here = label->label != nullptr && label->label->unit == &unit;
  return here && state_.assumptions.stays_put(*label) ? label_of(*label->label) : Label::none;
}

// An error in the goto itself that the program allows makes the statement go on to the next, as a failure would.
void Compiler::generate_goto(const core::Goto& jump) {
  const core::Expression& target = jump.target;
  if (const Label fixed = fixed_target(jump); fixed != Label::none) return emitter_.emit_jump(fixed);
  const Label next = label_after(*emitter_.statement);
  if (Symbol* label = label_named_by(jump)) {
    emitter_.failure = next;
    const std::optional<Opcode> opcode = label->label == nullptr ? return_opcode(label->transfer) : std::nullopt;
    const bool returns = opcode && state_.assumptions.stays_put(*label);
    emitter_.emit(returns ? *opcode : Opcode::go_to_label, target.position).symbol = label;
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
  const Label failed = emitter_.new_label();
  while (!waiting.empty()) {
    const std::size_t number = waiting.back();
    waiting.pop_back();
    emitter_.place(expression_entries_.emplace_back(number, emitter_.new_label()).second);
    generate_expression(unit, number, failed);
  }
  emitter_.place(failed);
  emitter_.emit(Opcode::yield_failure);
}

void Compiler::generate_expression(Unit& unit, std::size_t number, Label failed) {
  const core::Expression& source = *unit.expressions[number].source;
  const bool by_name = unit.expressions[number].by_name;
  if (source.kind == core::Kind::variable && !by_name && state_.limits.optimize)
    unit.expressions[number].variable = state_.symbols.named(source.text);
  emitter_.statement = nullptr;
  emitter_.statement_failure = Label::none;
  emitter_.failure = failed;
  emitter_.release_to(unit.arguments);
  emitter_.begin_section(Section::Kind::expression, number);
  const Value* result = (by_name ? expressions_.evaluate_name(source) : expressions_.evaluate(source)).place;
  emitter_.emit(Opcode::yield).a = result;
}

}  // namespace snobol::engine
