#include "engine/machine/dispatch.hpp"

#include "engine/machine/attention.hpp"
#include "engine/machine/errors.hpp"
#include "engine/machine/handlers.hpp"

namespace snobol::engine {
namespace {

// While statements are remembered, each starts here. One that has just been admitted is remembered already.
// Gives the entry of its plain handler.
[[gnu::always_inline]] inline std::uint8_t remember(State& state, const Instruction* first) {
  ++first->heat;
  if (!std::exchange(state.is_remembered, false) && first->opcode != Opcode::uncounted)
    state.last_statement = std::exchange(state.this_statement, first->statement);
  return first->entrance != nullptr ? entry_of(first->opcode) : first->entry - 1;
}

// Threaded: each handler ends in its own jump to the next, which the processor predicts by where it is.
// NOLINTNEXTLINE(readability-function-cognitive-complexity,readability-function-size): one line for each instruction.
[[gnu::noinline]] void dispatch(State& state, const Instruction* next) {
#define SNOBOL_ENTRIES(name, operands) &&name, &&name##_starting_statement,
#define SNOBOL_REMEMBERING(name, operands) &&name, &&remembering,
  static const std::array plain = {SNOBOL_INSTRUCTIONS(SNOBOL_ENTRIES) && halt, &&halt, &&native, &&native};
  static const std::array other = {SNOBOL_INSTRUCTIONS(SNOBOL_REMEMBERING) && halt, &&halt, &&native,
                                   &&native_or_admitted};
#undef SNOBOL_REMEMBERING
#undef SNOBOL_ENTRIES
  void* const* entries = state.remembers_statements ? other.data() : plain.data();
  goto* entries[next->entry];

#define SNOBOL_CASE(name, operands)                                               \
  name##_starting_statement : if (--state.fuel < 0) [[unlikely]] goto tank_empty; \
  ++next->heat;                                                                   \
  name:                                                                           \
  next = handlers::name(state, next);                                             \
  goto* entries[next->entry];
  SNOBOL_INSTRUCTIONS(SNOBOL_CASE)
#undef SNOBOL_CASE

native_or_admitted:
  if (!state.is_remembered) goto native;
remembering:
  if (--state.fuel < 0) goto tank_empty;
  goto* entries[remember(state, next)];

native : {
  const NativeCode::Exit exit = state.native->run(next);
  next = exit.next;
  if (exit.kind == NativeCode::Exit::Kind::go) goto* entries[next->entry];
  if (exit.kind == NativeCode::Exit::Kind::interpret) goto* entries[entry_of(next->opcode)];
  goto attention;
}

tank_empty:
  state.fuel = 0;
  if (state.native) state.native->note_work(true);
attention:
  next = attend(state, next);
  entries = state.remembers_statements ? other.data() : plain.data();
  goto* entries[next->entry];

halt:
  return;
}

}  // namespace

// Recovering can itself go wrong, so it happens inside the same `try`.
Outcome execute(State& state, const Instruction* first) {
  for (std::optional<Error> error;;) {
    try {
      dispatch(state, error ? recover(state, *std::exchange(error, std::nullopt)) : first);
      return state.outcome;
    } catch (Error& thrown) {
      error = std::move(thrown);
    } catch (const Stop&) {
      first = end_run(state, Outcome::Kind::ended);
    } catch (const std::bad_alloc&) {
      error = Error{Fault::out_of_memory, "the system has no more memory to give"};
    } catch (const std::length_error&) {
      error = Error{Fault::object_too_large};
    }
  }
}

}  // namespace snobol::engine
