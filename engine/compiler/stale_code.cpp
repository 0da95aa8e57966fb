#include "engine/compiler/stale_code.hpp"

#include <algorithm>
#include <functional>

#include "engine/compiler/compiler.hpp"

namespace snobol::engine {
namespace {

// These do the same in any era.
bool is_timeless(Opcode opcode) {
  return opcode == Opcode::raise || opcode == Opcode::end || opcode == Opcode::yield_failure ||
         opcode == Opcode::redirect || opcode == Opcode::trace_failure;
}

// A failure may jump straight to a label, which could be what has moved.
void redirect_failures(Unit& unit, const Code& code) {
  for (Statement& statement : unit.statements) {
    if (!statement.source->on_failure) continue;
    statement.on_failure = unit.arena.make(make_redirect(statement, Redirect::to_failure));
  }
  for (Instruction& instruction : code.instructions) {
    if (instruction.fails_statement && instruction.statement->source->on_failure)
      instruction.target = instruction.statement->on_failure;
  }
}

void mark_stale(Unit& unit) {
  for (auto code = unit.codes.rbegin(); code != unit.codes.rend() && !code->stale; ++code) {
    code->stale = true;
    if (code->history.empty()) redirect_failures(unit, *code);
    for (Instruction& instruction : code->instructions) {
      if (!is_timeless(instruction.opcode))
        instruction.entry = entry_of(Opcode::leave_stale_code, instruction.starts_statement());
    }
  }
}

void refresh(State& state, Unit& unit) {
  if (unit.codes.back().stale) state.compiler->compile_again(unit);
}

const Code& code_holding(const Unit& unit, const Instruction* instruction) {
  const auto holder = std::find_if(unit.codes.rbegin(), unit.codes.rend(), [&](const Code& code) {
    const std::less<> before;
    return !before(instruction, code.instructions.data()) &&
           before(instruction, code.instructions.data() + code.instructions.size());
  });
  SNOBOL_ASSERT(holder != unit.codes.rend() && holder->stale);
  return *holder;
}

const Instruction* make_continuation(State& state, Unit& unit, const Instruction* stale) {
  const Code& code = code_holding(unit, stale);
  const auto index = static_cast<std::uint32_t>(stale - code.instructions.data());
  const auto after = std::partition_point(code.sections.begin(), code.sections.end(),
                                          [&](const Section& section) { return section.start <= index; });
  const Section section = *std::prev(after);
  std::vector<Stretch> history;
  if (std::prev(after) == code.sections.begin()) history.assign(code.history.begin(), code.history.end());
  history.push_back({index - section.start, code.era});
  return state.compiler->compile_continuation(unit, section, history);
}

}  // namespace

void mark_all_code_stale(State& state) {
  state.discard_native_code();
  state.heap.objects.for_each_single([&](Object& object) {
    if (object.kind == ObjectKind::unit) mark_stale(static_cast<Unit&>(object));
  });
}

const Instruction* leave_stale_code(State& state, const Instruction* stale) {
  state.current = stale;
  SNOBOL_ASSERT(stale->statement != nullptr || !state.frames.back().is_function());
  Unit& unit = stale->statement != nullptr ? *stale->statement->unit : *static_cast<Unit*>(state.frames.back().owner);
  refresh(state, unit);
  if (stale->starts_statement()) {
    ++state.fuel;  // The statement has paid, and its new first instruction will charge it again.
    state.is_remembered = state.remembers_statements;
    return stale->statement->entry;
  }
  const Instruction*& continuation = unit.continuations[stale];
  if (continuation == nullptr) continuation = make_continuation(state, unit, stale);
  return continuation;
}

const Instruction* follow_redirect(State& state, const Instruction* redirect) {
  state.current = redirect;
  const Statement& statement = *redirect->statement;
  refresh(state, *statement.unit);
  return static_cast<Redirect>(redirect->count) == Redirect::to_failure ? statement.on_failure : statement.entry;
}

}  // namespace snobol::engine
