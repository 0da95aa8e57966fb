// What compiled code takes for granted about the names in a program, and what happens when that stops being true.
//
// LT(I,N) becomes one instruction only while LT is the built-in function, a variable is used where it lies only while
// it isn't associated for input, and a goto is a plain jump only while its label stays put. The compiler notes each
// such assumption in the symbol. Whatever breaks one revokes it, for good, and that makes all existing code stale
// (see stale_code.hpp).
//
// Each time that code goes stale a new era begins. The revocations are kept, so that the compiler can repeat the very
// choices that it made in an earlier era.
#pragma once

#include <array>
#include <vector>

#include "engine/values/function.hpp"

namespace snobol::engine {

struct State;

using Era = std::uint32_t;

// What the compiler needs to know of a function's name or an operator.
struct BuiltinFacts {
  core::Operation operation = core::Operation::none;  // None unless it is one of the shared operations.
  bool by_own_name = false;                           // Not through a synonym.
  bool trusted = false;                               // It may be assumed to stay so.
};

class Assumptions {
 public:
  explicit Assumptions(State& state) : state_(state) {}

  Era era() const { return era_; }

  // Each gives the answer as it was in `era`. For the present era, a yes makes the assumption.
  bool is_never_input(Symbol& variable, Era era) { return assume(variable.never_input, Topic::variables, era); }
  bool is_never_builtin(Symbol& function, Era era) { return assume(function.never_builtin, Topic::functions, era); }
  bool stays_put(Symbol& label) { return assume(label.same_label, Topic::labels, era_); }
  BuiltinFacts builtin_facts(Symbol& function, Era era);

  // Each is called just before the change that it names.
  void before_input(Symbol& variable) { revoke(variable.never_input, Topic::variables); }
  void before_moving_label(Symbol& label) { revoke(label.same_label, Topic::labels); }
  void before_changing_builtin(Symbol& function);
  void before_becoming_builtin(Symbol& function) { revoke(function.never_builtin, Topic::functions); }
  void before_binding(Symbol& name, const Function* function);

  // A trace function can run between a failure and its goto, and may move any label there.
  void before_trace_function();

  // For a change to how statements are compiled that concerns no one name.
  void make_code_stale() { begin_era(); }

  void note_new_code() { has_fresh_code_ = true; }

 private:
  enum class Topic : std::uint8_t { variables, functions, labels };

  struct Revocation {
    const Assumption* assumption;
    Era last_held;
    BuiltinFacts builtin;  // Before the change, if the assumption was about a built-in function.
  };

  // A program that keeps changing one kind of name would keep being compiled, so that kind is then left alone.
  struct Caution {
    int eras_ended = 0;
    Era from = ~Era{0};
  };

  bool assume(Assumption& assumption, Topic topic, Era era);
  void revoke(Assumption& assumption, Topic topic, BuiltinFacts builtin = {});
  const Revocation* first_revocation(const Assumption& assumption, Era since) const;
  bool begin_era();
  Caution& caution_for(Topic topic) { return cautions_[static_cast<std::size_t>(topic)]; }

  State& state_;
  Era era_ = 0;
  bool has_fresh_code_ = false;
  std::vector<Revocation> revocations_;  // Oldest first.
  std::array<Caution, 3> cautions_;
};

}  // namespace snobol::engine
