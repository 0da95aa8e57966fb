#include "engine/machine/gotos.hpp"

#include "common/text/format.hpp"
#include "engine/machine/calls.hpp"
#include "engine/machine/errors.hpp"
#include "engine/machine/tracing.hpp"
#include "engine/machine/variables.hpp"

namespace snobol::engine {
namespace {

[[noreturn]] void no_such_label(std::string_view name) {
  throw Exception{Fault::undefined_label,
                  snobol::format("there is no label {}", core::quoted_text(name.substr(0, 80)))};
}

}  // namespace

const Instruction* go_to_label(State& state, const Symbol& label) {
  if (label.label == nullptr && !label.transfer) no_such_label(label.name);
  if (label.label_traced) [[unlikely]] {
    trace_failures(state);
    trace_label(state, label);
    return label.label != nullptr ? proceed(state, label.label->entry) : transfer_after_traces(state, *label.transfer);
  }
  return label.label != nullptr ? label.label->entry : transfer(state, *label.transfer);
}

const Instruction* go_to_name(State& state, Value name) {
  if (name.type() == Type::variable_name) return go_to_label(state, *name.as<Symbol>());
  if (name.is_name()) throw Exception{Fault::undefined_label};
  const Symbol* label = find_symbol(state, name, false);
  if (label == nullptr) no_such_label(state.text(name));
  return go_to_label(state, *label);
}

const Instruction* go_to_code(Value code) {
  if (code.type() != Type::code) throw Exception{Fault::undefined_label, "a direct goto needs a block of code"};
  return code.as<Unit>()->statements[code.size()].entry;
}

const Instruction* transfer(State& state, Transfer how) {
  if (how == Transfer::end) return reach_end(state);
  return how <= Transfer::return_name ? return_from_function(state, how) : leave_handler(state, how);
}

const Instruction* transfer_after_traces(State& state, Transfer how) {
  if (state.pending_traces.empty()) return transfer(state, how);
  Instruction& later = state.transfers[static_cast<std::size_t>(how)];
  later.entry = entry_of(Opcode::transfer);
  later.opcode = Opcode::transfer;
  later.count = static_cast<std::uint32_t>(how);
  later.statement = state.current->statement;
  later.line = state.current->line;
  later.column = state.current->column;
  return proceed(state, &later);
}

const Instruction* end_run(State& state, Outcome::Kind kind) {
  state.outcome = {.kind = kind, .location = state.location(), .level = state.level()};
  return &state.halt;
}

}  // namespace snobol::engine
