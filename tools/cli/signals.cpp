#include "tools/cli/signals.hpp"

#include <sys/time.h>

#include <cerrno>
#include <csignal>

namespace snobol::cli {
namespace {

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a signal handler has no other way to say anything.
std::atomic<bool> interrupted = false;
std::atomic<bool> terminated = false;
std::atomic<bool> interrupt_terminates = false;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

// A signal breaks into only the wait that is under way. So until a request to stop has been heeded, a timer breaks into
// any that begins later.
void set_reminder(bool on) {
  const timeval period = {.tv_sec = 0, .tv_usec = on ? 50'000 : 0};
  const itimerval timer = {.it_interval = period, .it_value = period};
  const int saved = errno;
  setitimer(ITIMER_REAL, &timer, nullptr);
  errno = saved;
}

void on_reminder(int /*signal*/) {
  if (!interrupted && !terminated) set_reminder(false);
}

void on_request(int signal) {
  if (signal != SIGINT || interrupt_terminates) terminated = true;
  interrupted = true;
  set_reminder(true);
}

// A hang-up that whoever started us has turned off, as nohup does, stays off.
void handle_signal(int signal, void (*handler)(int)) {
  struct sigaction action {};
  struct sigaction before {};
  action.sa_handler = handler;
  sigfillset(&action.sa_mask);
  sigaction(signal, &action, &before);
  if (before.sa_handler == SIG_IGN && signal == SIGHUP) sigaction(signal, &before, nullptr);
}

}  // namespace

std::unique_ptr<engine::Host> make_interruptible_host(bool sandbox, Signals signals) {
  if (signals == Signals::keyboard) {
    handle_signal(SIGINT, [](int /*signal*/) { interrupted = true; });
  } else {
    handle_signal(SIGALRM, on_reminder);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) handle_signal(signal, on_request);
  }
  return engine::make_system_host({.sandbox = sandbox, .interrupt = &interrupted, .termination = &terminated});
}

void treat_interrupt_as_termination(bool now) {
  interrupt_terminates = true;
  if (now || interrupted) on_request(SIGTERM);
}

}  // namespace snobol::cli
