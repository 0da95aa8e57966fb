// Ctrl-C, SIGTERM and SIGHUP.
#pragma once

#include "engine/public/host.hpp"

namespace snobol::cli {

// A shell goes on after an interrupt, so it must leave a request to terminate alone.
enum class Signals { keyboard, keyboard_and_termination };

// A host for which the signals are requests to stop, in place of ending the process.
std::unique_ptr<engine::Host> make_interruptible_host(bool sandbox, Signals signals);

// Once the program has stopped there is nothing left to trap Ctrl-C, so from then on it terminates. `now` terminates at
// once, so that closing the files waits for no one.
void treat_interrupt_as_termination(bool now);

}  // namespace snobol::cli
