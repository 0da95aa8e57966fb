#include "engine/machine/dispatch.hpp"

#include "engine/machine/attention.hpp"
#include "engine/machine/errors.hpp"
#include "engine/machine/handlers.hpp"

namespace snobol::engine {
namespace {

// Threaded: each handler ends in its own jump to the next, which the processor predicts by where it is.
// NOLINTNEXTLINE(readability-function-cognitive-complexity,readability-function-size): one line for each instruction.
[[gnu::noinline]] void dispatch(State& state, const Instruction* next) {
#define SNOBOL_ENTRIES(name, operands) &&name, &&name##_starting_statement,
  static const std::array entries = {SNOBOL_INSTRUCTIONS(SNOBOL_ENTRIES) && halt};
#undef SNOBOL_ENTRIES

  goto* entries[next->entry];

#define SNOBOL_CASE(name, operands)                                              \
  name##_starting_statement : if (--state.fuel < 0) [[unlikely]] goto attention; \
  name:                                                                          \
  next = handlers::name(state, next);                                            \
  goto* entries[next->entry];
  SNOBOL_INSTRUCTIONS(SNOBOL_CASE)
#undef SNOBOL_CASE

attention:
  next = attend(state, next);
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
