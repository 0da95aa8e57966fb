#include "engine/pattern/matcher.hpp"

#include <algorithm>

#include "engine/machine/attention.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/machine/errors.hpp"
#include "engine/machine/variables.hpp"
#include "engine/pattern/quick_value.hpp"
#include "engine/pattern/shortcuts.hpp"
#include "engine/pattern/trail.hpp"
#include "engine/pattern/watching.hpp"

// Every method is inlined into one function, so that the matcher's fields become registers.
#define SNOBOL_INLINE [[gnu::always_inline]]

namespace snobol::engine {
namespace {

using EntryKind = TrailEntry::Kind;
using Phase = Match::Phase;

// Makes `primitive` match a value that was found out during the match. False after an error that the program allows.
[[gnu::noinline]] bool takes_value(State& state, Step& primitive, Value value) {
  try {
    set_argument(state, primitive, value);
    return true;
  } catch (Error& error) {
    if (primitive.operation == core::Operation::none) error.primitive = core::Operation::defer;
    if (state.policies.reporting.errors_end_evaluation || !tolerate(state, error)) throw;
    return false;
  }
}

template <bool heuristics, typename Subject>
class Matcher {
  using Primitive = Primitives<heuristics, Subject>;

 public:
  SNOBOL_INLINE Matcher(State& state, Match& match)
      : state_(state), match_(match), trail_(state.trail), scan_(state, match.subject) {}

  SNOBOL_INLINE Progress run(const SuspendedMatch* saved, Value awaited) {
    if (saved == nullptr && is_watched()) watch().begin();
    Signal signal = saved == nullptr ? start_from(0) : restore(*saved, awaited);
    while (signal <= Signal::too_short) {
      while (signal == Signal::advance) signal = is_watched() ? perform_watched() : perform();
      if (signal <= Signal::too_short) signal = go_back(signal);
    }
    if (signal == Signal::matched) signal = assign_captures();
    if (is_watched()) watch().end(signal);
    if (signal == Signal::failed) return Progress::failed;
    if (signal == Signal::matched) {
      match_.from = scan_.offset_of(match_.from);
      match_.to = scan_.offset_of(match_.to);
      return Progress::matched;
    }
    suspend();
    return signal == Signal::paused ? Progress::paused : Progress::needs_value;
  }

 private:
  // Watching.

  SNOBOL_INLINE bool is_watched() const { return std::is_same_v<Subject, Utf8Subject> && state_.match_watcher; }
  SNOBOL_INLINE MatchWatch watch() const {
    return {state_, match_, {trail_.begin(), trail_.end()}, context_, scan_.cursor};
  }

  // Watched steps have no use for the mark, so it keeps where each began, through any retries.
  SNOBOL_INLINE Signal perform_watched() {
    const Step& step = *step_;
    mark_ = scan_.cursor;
    return watched(step, perform());
  }

  SNOBOL_INLINE Signal watched(const Step& step, Signal signal) {
    if (is_watched()) watch().step(step, mark_, signal);
    return signal;
  }

  // Going forward.

  SNOBOL_INLINE Signal perform() {
    const Step& step = *step_++;
    SNOBOL_ASSERT(scan_.cursor <= scan_.size && scan_.room <= scan_.limit && scan_.limit <= scan_.size);
    if (heuristics && scan_.cursor + step.need > scan_.room) [[unlikely]] {
      if (checks_room(step)) return Signal::too_short;
    }
    const auto number = [&] { return to_size(step.operand.as_integer()); };
    switch (step.kind) {
      case StepKind::literal: return Primitive::literal(scan_, step.operand);
      case StepKind::any: return Primitive::any(scan_, step);
      case StepKind::span: return Primitive::span(scan_, step);
      case StepKind::break_at: return break_at(step);
      case StepKind::length: return Primitive::length(scan_, number());
      case StepKind::position: return Primitive::position(scan_, number());
      case StepKind::right_position: return Primitive::right_position(scan_, number());
      case StepKind::tab: return Primitive::tab(scan_, number());
      case StepKind::right_tab: return Primitive::right_tab(scan_, number(), step.after);
      case StepKind::back_reference: return refer_back(step);
      case StepKind::shortest:
      case StepKind::extend:
      case StepKind::succeed: return push_entry(EntryKind::retry_first, &step);
      case StepKind::longest: return longest(step);
      case StepKind::balanced: return balanced(step, EntryKind::retry_first);
      case StepKind::choice: return choose(step);
      case StepKind::repeat: return repeat(step);
      case StepKind::jump: return jump(step);
      case StepKind::end_pass: return end_pass(step);
      case StepKind::fail: return Signal::mismatch;
      case StepKind::abort: return Signal::failed;
      case StepKind::fence: return push_entry(EntryKind::retry_first, &step);
      case StepKind::cut: return cut();
      case StepKind::mark: mark_ = scan_.cursor; return Signal::advance;
      case StepKind::open: return open_frame(TrailEntry::place(EntryKind::frame, &step, scan_.cursor, 0, context_));
      case StepKind::capture: return note_capture(step, capture_start(step));
      case StepKind::replace_from:
      case StepKind::replace_to: return note_capture(step, 0);
      case StepKind::capture_at_once:
      case StepKind::cursor:
        return step.operand.type() == Type::expression ? await(step.operand) : assign_now(step, step.operand);
      case StepKind::computed:
      case StepKind::deferred: return evaluate(step);
      case StepKind::call: return call(step, step.operand, false);
      case StepKind::finish: return finish();
    }
    __builtin_unreachable();
  }

  SNOBOL_INLINE bool checks_room(const Step& step) const {
    if (step.kind == StepKind::finish || step.kind == StepKind::jump) return false;
    return !(step_->kind == StepKind::extend && is_on_top(EntryKind::extended_again, step_));
  }

  SNOBOL_INLINE bool is_on_top(EntryKind kind, const Step* step) const {
    return !trail_.empty() && trail_.end()[-1].kind == kind && trail_.end()[-1].step == step;
  }

  // Records the present place, for going back to.
  SNOBOL_INLINE Signal push_entry(EntryKind kind, const Step* step) {
    trail_.push(TrailEntry::place(kind, step, scan_.cursor, mark_, context_));
    return Signal::advance;
  }

  SNOBOL_INLINE Signal jump(const Step& step) {
    step_ = &step + step.target;
    return Signal::advance;
  }

  // Whether the step's guard shows that what follows it can't match here.
  SNOBOL_INLINE bool is_barred(const Step& step) const {
    return step.guarded && (scan_.cursor == scan_.size || !step.set.contains(scan_.first_byte_at(scan_.cursor)));
  }

  // A break that runs out at the very start would run out from every later start too.
  SNOBOL_INLINE Signal break_at(const Step& step) {
    const Signal signal = Primitive::break_at(scan_, step);
    return signal != Signal::advance && &step == match_.steps->leading && trail_.empty() && scan_.cursor == match_.from
               ? Signal::failed
               : signal;
  }

  SNOBOL_INLINE const Steps& running_steps() const {
    for (std::uint32_t place = context_; place != 0; place = trail_.at(place).context) {
      if (trail_.at(place).kind == EntryKind::call) return *trail_.at(place).callee;
    }
    return *match_.steps;
  }

  // Passes over the alternatives that are barred. The heuristics must still learn that one would have mismatched.
  SNOBOL_INLINE Signal choose(const Step& first) {
    const Step* step = &first;
    bool mismatched = false;
    if (!heuristics && first.table != 0 && scan_.cursor != scan_.size)
      step += running_steps().tables[first.table - 1][static_cast<unsigned char>(scan_.first_byte_at(scan_.cursor))];
    for (; step->kind == StepKind::choice && is_barred(*step); step += step->target) {
      mismatched |= heuristics && scan_.cursor + step[1].need <= scan_.room;
    }
    if (mismatched) push_entry(EntryKind::mismatched, step);
    step_ = step->kind == StepKind::choice ? step + 1 : step;
    const bool has_others = step->kind == StepKind::choice && (heuristics || !step->exclusive);
    return has_others ? push_entry(EntryKind::choice, step + step->target) : Signal::advance;
  }

  SNOBOL_INLINE Signal repeat(const Step& step) {
    if (heuristics || !is_barred(step)) push_entry(EntryKind::choice, &step + 1);
    return jump(step);
  }

  // A pass that matched nothing is the last. What follows the repetition may still be tried after it.
  SNOBOL_INLINE Signal end_pass(const Step& step) {
    if (close_frame() != scan_.cursor) return jump(step);
    return heuristics || state_.policies.matching.allows_null_pass ? Signal::advance : Signal::mismatch;
  }

  SNOBOL_INLINE Signal balanced(const Step& step, EntryKind kind) {
    const Signal signal = Primitive::balanced(scan_, heuristics ? scan_.room - step.after : scan_.size);
    return signal == Signal::advance ? push_entry(kind, &step) : signal;
  }

  // Takes all the text, to give it back a character at a time. The entry under its own records where the text starts.
  SNOBOL_INLINE Signal longest(const Step& step) {
    push_entry(EntryKind::frame, &step);
    scan_.cursor = heuristics ? scan_.room - step.after : scan_.size;
    return push_entry(EntryKind::retry_again, &step);
  }

  // Frames.

  SNOBOL_INLINE Signal open_frame(const TrailEntry& frame) {
    trail_.push(frame);
    context_ = trail_.last_place();
    return Signal::advance;
  }

  // Gives the cursor at which it was opened.
  SNOBOL_INLINE std::size_t close_frame() {
    const TrailEntry& frame = trail_.at(context_);
    SNOBOL_ASSERT(frame.kind == EntryKind::frame || frame.kind == EntryKind::call);
    context_ = frame.context;
    return frame.cursor;
  }

  // Drops the choices made since the frame was opened. Captures stay, and so do calls, which keep alive the steps that
  // captures point to.
  SNOBOL_INLINE Signal cut() {
    TrailEntry* frame = &trail_.at(context_);
    close_frame();
    trail_.set_end(std::remove_if(frame, trail_.end(), [](const TrailEntry& entry) {
      return entry.kind != EntryKind::captured && entry.kind != EntryKind::call;
    }));
    return Signal::advance;
  }

  SNOBOL_INLINE void save_limits() { trail_.push(TrailEntry::limits(scan_.limit, scan_.room)); }

  SNOBOL_INLINE Signal call(const Step& step, Value pattern, bool deferred) {
    count_step(state_);
    Steps* steps = steps_of(state_, pattern);
    count_use(*steps);
    if (heuristics) {
      if (!steps->measured) measure(state_.heap, *steps);
      save_limits();
      scan_.room -= step.after;
      if (deferred) scan_.limit = scan_.room;
    }
    step_ = steps->row.data();
    return open_frame(TrailEntry::call(step, scan_.cursor, steps, context_));
  }

  SNOBOL_INLINE Signal finish() {
    if (context_ == 0) {
      match_.to = scan_.cursor;
      return Signal::matched;
    }
    step_ = trail_.at(context_).step + 1;
    if (heuristics) {
      save_limits();
      scan_.limit = trail_.at(context_ - 1).limit;
      scan_.room = trail_.at(context_ - 1).room;
    }
    close_frame();
    return Signal::advance;
  }

  // Unevaluated expressions.

  SNOBOL_INLINE Signal await(Value expression, Phase phase = Phase::evaluating) {
    awaited_ = expression;
    match_.phase = phase;
    return Signal::needs_value;
  }

  SNOBOL_INLINE Signal evaluate(const Step& step) {
    const Symbol* variable = plain_variable(step.operand);
    const bool tries_quickly = variable == nullptr && state_.limits.optimize;
    const Value value = variable != nullptr ? variable->value
                        : tries_quickly     ? quick_value(state_, deferred_of(step.operand))
                                            : hole(0);
    return is_hole(value) ? await(step.operand) : use_value(step, value);
  }

  SNOBOL_INLINE Signal use_value(const Step& step, Value value) {
    if (step.kind == StepKind::deferred) {
      if (value.is_string()) return Primitive::late_literal(state_, scan_, value);
      if (value.type() == Type::pattern) return call(step, value, true);
    }
    if (value.is_failure()) return Signal::mismatch;
    if (value.type() == Type::expression) return await(value);
    if (step.kind != StepKind::deferred && step.kind != StepKind::computed) return assign_now(step, value);
    const StepKind kind = step.kind == StepKind::deferred ? StepKind::literal : step_for(step.operation);
    Step primitive{.kind = kind, .operation = step.operation, .after = step.after};
    if (!takes_value(state_, primitive, value)) return Signal::mismatch;
    Scan<Subject> scan = scan_;
    const Signal signal = Primitive::any_primitive(state_, scan, primitive);
    scan_.cursor = scan.cursor;
    return signal;
  }

  // Captures.

  SNOBOL_INLINE std::size_t capture_start(const Step& step) { return step.framed ? close_frame() : mark_; }

  SNOBOL_INLINE Signal note_capture(const Step& step, std::size_t start) {
    trail_.push(TrailEntry::capture(step, start, scan_.cursor));
    if (is_watched() && step.kind == StepKind::capture) watch().capture(step, scan_.between(start, scan_.cursor));
    return Signal::advance;
  }

  SNOBOL_INLINE Signal refer_back(const Step& step) {
    for (const TrailEntry* entry = trail_.end(); entry-- != trail_.begin();) {
      if (entry->kind != EntryKind::captured || !entry->step->operand.same_bits(step.operand)) continue;
      jump(step);
      return Primitive::late_literal(state_, scan_, scan_.between(entry->start, entry->cursor));
    }
    return Signal::advance;
  }

  // Whether a trace function must run before the match goes on.
  SNOBOL_INLINE bool store(const Step& step, Value name, Value value) {
    if (is_watched()) watch().assignment(step, name, value);
    if (value.size() > state_.longest_string) [[unlikely]]
      check_length(state_, value);
    if (name.type() == Type::variable_name && !name.as<Symbol>()->watch) [[likely]] {
      name.as<Symbol>()->value = value;
      return false;
    }
    assign(state_, name, value);
    return !state_.pending_traces.empty();
  }

  SNOBOL_INLINE Signal assign_now(const Step& step, Value name) {
    const Value value = step.kind == StepKind::cursor ? Value::integer(static_cast<std::int64_t>(scan_.cursor))
                                                      : scan_.between(capture_start(step), scan_.cursor);
    if (!store(step, name, value)) return Signal::advance;
    match_.phase = Phase::traced;
    return Signal::paused;
  }

  // `awaited_` is the name for the next capture, if its expression has just been evaluated.
  SNOBOL_INLINE Signal assign_captures() {
    for (const TrailEntry* entry = trail_.begin() + next_to_name_; entry < trail_.end(); ++entry) {
      if (entry->kind != EntryKind::captured) continue;
      if (entry->step->kind != StepKind::capture) [[unlikely]] {
        (entry->step->kind == StepKind::replace_from ? match_.from : match_.to) = entry->cursor;
        continue;
      }
      Value name = entry->step->operand;
      if (name.type() == Type::expression) [[unlikely]] {
        next_to_name_ = static_cast<std::size_t>(entry - trail_.begin());
        if (awaited_.is_null()) return await(name, Phase::naming);
        name = std::exchange(awaited_, Value());
        if (name.is_failure()) return Signal::failed;
      }
      if (store(*entry->step, name, scan_.between(entry->start, entry->cursor))) [[unlikely]] {
        next_to_name_ = static_cast<std::size_t>(entry - trail_.begin()) + 1;
        match_.phase = Phase::traced_naming;
        return Signal::paused;
      }
    }
    return Signal::matched;
  }

  // Going back.

  SNOBOL_INLINE Signal go_back(Signal cause) {
    count_step(state_);
    while (!trail_.empty()) {
      const TrailEntry& entry = trail_.pop();
      if (entry.kind > EntryKind::retry_again) {
        if (heuristics && entry.kind == EntryKind::mismatched) cause = Signal::mismatch;
        if (heuristics && entry.kind == EntryKind::limits) {
          scan_.limit = entry.limit;
          scan_.room = entry.room;
        }
        continue;
      }
      step_ = entry.step;
      scan_.cursor = entry.cursor;
      mark_ = entry.mark;
      context_ = entry.context;
      if (is_watched()) watch().retreat(*step_, entry.kind == EntryKind::choice);
      if (entry.kind != EntryKind::choice) {
        const Step& step = *step_++;
        return watched(step,
                       retry(step, heuristics && cause == Signal::too_short && entry.kind == EntryKind::retry_first));
      }
      return heuristics && cause == Signal::mismatch ? push_entry(EntryKind::mismatched, step_) : Signal::advance;
    }
    if (match_.anchored) return Signal::failed;
    if (heuristics && cause == Signal::too_short) return give_up();
    return start_from(match_.from + 1);
  }

  // A longer match is `futile` if what followed the first one ran out of characters, since it would leave even fewer.
  SNOBOL_INLINE Signal retry(const Step& step, bool futile) {
    switch (step.kind) {
      case StepKind::shortest: return futile ? Signal::too_short : lengthen(step);
      case StepKind::balanced: return futile ? Signal::mismatch : balanced(step, EntryKind::retry_again);
      case StepKind::longest:
        if (scan_.cursor-- == trail_.end()[-1].cursor) return Signal::mismatch;
        return push_entry(EntryKind::retry_again, &step);
      case StepKind::extend: return extend(step, futile);
      case StepKind::succeed: return push_entry(EntryKind::retry_first, &step);
      default: return Signal::failed;  // A fence.
    }
  }

  // Steps over the character at which the break before it stopped, and breaks again. As in the original, only the
  // first extension is subject to the heuristics, and not even that if a mismatch led straight to the break.
  SNOBOL_INLINE Signal extend(const Step& step, bool futile) {
    if (heuristics && (is_on_top(EntryKind::extended_once, &step) || is_on_top(EntryKind::extended_again, &step))) {
      trail_.end()[-1].kind = EntryKind::extended_again;
    } else if (heuristics) {
      if (futile && !follows_mismatch(trail_.begin(), trail_.end(), &step - 1)) return Signal::too_short;
      push_entry(EntryKind::extended_once, &step);
    }
    ++scan_.cursor;
    step_ = &step - 1;
    return Signal::advance;
  }

  // Goes straight to the next place where what follows can match.
  SNOBOL_INLINE Signal lengthen(const Step& step) {
    const std::size_t place = next_end(step, scan_, scan_.cursor + 1);
    if (place > (heuristics ? scan_.room - step.after : scan_.size)) return Signal::too_short;
    scan_.cursor = place;
    return push_entry(EntryKind::retry_again, &step);
  }

  // The heuristics say that no later start has enough characters.
  SNOBOL_INLINE Signal give_up() {
    if (is_watched()) watch().give_up();
    return Signal::failed;
  }

  SNOBOL_INLINE Signal start_from(std::size_t start) {
    Steps& steps = *match_.steps;
    if (heuristics && !steps.measured) measure(state_.heap, steps);
    step_ = steps.row.data();
    if (!match_.anchored && steps.lead != Lead::anywhere) start = next_start<heuristics>(steps, scan_, start);
    if (start > scan_.size) return Signal::failed;
    if (heuristics && start + step_->need > scan_.size) return give_up();
    match_.from = scan_.cursor = start;
    context_ = 0;
    if (is_watched()) watch().start();
    return Signal::advance;
  }

  // Waiting.

  SNOBOL_INLINE void suspend() {
    const std::size_t base = state_.trail.size();
    state_.suspended.push({match_, awaited_, step_, scan_.cursor, mark_, scan_.limit, scan_.room, base,
                           trail_.last_place(), next_to_name_, context_});
    state_.trail.set_end(trail_.end());
    ++match_.steps->suspended;
  }

  SNOBOL_INLINE Signal restore(const SuspendedMatch& saved, Value awaited) {
    trail_.set_end(trail_.begin() + saved.top);
    step_ = saved.step;
    scan_.cursor = saved.cursor;
    scan_.limit = saved.limit;
    scan_.room = saved.room;
    mark_ = saved.mark;
    context_ = saved.context;
    next_to_name_ = saved.next_to_name;
    count_step(state_);
    if (saved.phase == Phase::evaluating) {
      const Step& step = step_[-1];
      return watched(step, use_value(step, awaited));
    }
    if (saved.phase == Phase::traced) return Signal::advance;
    if (saved.phase == Phase::naming) awaited_ = awaited;
    return Signal::matched;
  }

  State& state_;
  Match& match_;
  Trail trail_;
  Scan<Subject> scan_;
  const Step* step_ = nullptr;
  std::size_t mark_ = 0;
  std::uint32_t context_ = 0;
  std::size_t next_to_name_ = 0;
  Value awaited_;
};

template <bool heuristics>
[[gnu::noinline]] Progress run_from_start(State& state, Match& match) {
  return Matcher<heuristics, ByteSubject>(state, match).run(nullptr, {});
}

template <bool heuristics>
[[gnu::noinline]] Progress run_from_saved(State& state, Match& match, const SuspendedMatch& saved, Value awaited) {
  return Matcher<heuristics, ByteSubject>(state, match).run(&saved, awaited);
}

template <bool heuristics>
[[gnu::noinline]] Progress run_general(State& state, Match& match, const SuspendedMatch* saved, Value awaited) {
  return Matcher<heuristics, Utf8Subject>(state, match).run(saved, awaited);
}

}  // namespace

Progress start_match(State& state, Match& match) {
  if (match.is_general) [[unlikely]]
    return (match.heuristics ? run_general<true> : run_general<false>)(state, match, nullptr, {});
  return match.heuristics ? run_from_start<true>(state, match) : run_from_start<false>(state, match);
}

// The entry is read before anything else can be pushed over it.
Progress resume_match(State& state, Match& match, Value awaited) {
  const SuspendedMatch& saved = state.suspended.back();
  abandon_match(state);
  match = saved;  // NOLINT(cppcoreguidelines-slicing)
  if (match.is_general) [[unlikely]]
    return (match.heuristics ? run_general<true> : run_general<false>)(state, match, &saved, awaited);
  return match.heuristics ? run_from_saved<true>(state, match, saved, awaited)
                          : run_from_saved<false>(state, match, saved, awaited);
}

void abandon_match(State& state) {
  const SuspendedMatch& saved = state.suspended.pop();
  --saved.steps->suspended;
  state.trail.set_end(state.trail.begin() + saved.base);
}

}  // namespace snobol::engine

#undef SNOBOL_INLINE
