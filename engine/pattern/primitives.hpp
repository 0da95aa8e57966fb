// The steps that move the cursor in one way or fail.
//
// With the heuristics there are two ways to fail. A step that is `too_short` of characters would be so at any later
// cursor too, and the matcher doesn't try a longer ARB or a later start for it; a `mismatch` might not happen again.
#pragma once

#include "engine/pattern/subject.hpp"
#include "engine/values/hashing.hpp"

namespace snobol::engine {

// What a step tells the matcher. The order matters: the first three let the match go on.
enum class Signal : std::uint8_t { advance, mismatch, too_short, failed, matched, needs_value, paused };

template <typename Subject>
struct Scan : Subject {
  Scan(State& state, Value subject) : Subject(state, subject), limit(this->size), room(this->size) {}

  std::size_t cursor = 0;
  std::size_t limit;  // With the heuristics: the size, less what must follow the unevaluated expressions being matched.
  std::size_t room;   // The limit, less what must follow the patterns being called.
};

template <bool heuristics, typename Subject>
struct Primitives {
  using Scan = engine::Scan<Subject>;

  // The heuristics have already seen to it that there are enough characters for a literal that is a step.
  [[gnu::always_inline]] static Signal literal(Scan& scan, Value wanted) {
    const std::size_t length = scan.length_of(wanted);
    if (length > scan.size - scan.cursor || !scan.has_text_at(scan.cursor, wanted)) return Signal::mismatch;
    scan.cursor += length;
    return Signal::advance;
  }

  // Text that was only known at the last moment.
  [[gnu::always_inline]] static Signal late_literal(State& state, Scan& scan, Value wanted) {
    const std::size_t left = scan.size - scan.cursor;
    if (heuristics && wanted.size() > left && state.heap.characters.size(wanted) > left) return Signal::too_short;
    return literal(scan, wanted);
  }

  [[gnu::always_inline]] static Signal any(Scan& scan, const Step& step) {
    if (scan.cursor >= (heuristics ? scan.limit : scan.size)) return Signal::too_short;
    if (!scan.has_member_at(scan.cursor, step)) return Signal::mismatch;
    ++scan.cursor;
    return Signal::advance;
  }

  [[gnu::always_inline]] static Signal span(Scan& scan, const Step& step) {
    if (scan.cursor == scan.size || !scan.has_member_at(scan.cursor, step)) return Signal::mismatch;
    return move_within_limit(scan, scan.next_other(scan.cursor + 1, step));
  }

  [[gnu::always_inline]] static Signal break_at(Scan& scan, const Step& step) {
    const std::size_t end = scan.next_member(scan.cursor, step);
    return end == scan.size ? Signal::too_short : move_within_limit(scan, end);
  }

  [[gnu::always_inline]] static Signal length(Scan& scan, std::size_t count) { return tab(scan, scan.cursor + count); }

  [[gnu::always_inline]] static Signal position(const Scan& scan, std::size_t place) {
    if (place == scan.cursor) return Signal::advance;
    return place < scan.cursor || place > scan.limit ? Signal::too_short : Signal::mismatch;
  }

  [[gnu::always_inline]] static Signal right_position(const Scan& scan, std::size_t count) {
    if (count == scan.size - scan.cursor) return Signal::advance;
    return count > scan.size - scan.cursor ? Signal::too_short : Signal::mismatch;
  }

  [[gnu::always_inline]] static Signal tab(Scan& scan, std::size_t place) {
    if (place < scan.cursor || place > scan.size) return Signal::too_short;
    return move_within_limit(scan, place);
  }

  [[gnu::always_inline]] static Signal right_tab(Scan& scan, std::size_t count, std::size_t after) {
    if (count > scan.size - scan.cursor) return Signal::too_short;
    if (heuristics && scan.size - count + after > scan.room) return Signal::too_short;
    scan.cursor = scan.size - count;
    return Signal::advance;
  }

  // One character, or a whole group in parentheses, that ends by `end`.
  [[gnu::always_inline]] static Signal balanced(Scan& scan, std::size_t end) {
    std::ptrdiff_t depth = 0;
    for (std::size_t place = scan.cursor; place < end;) {
      const char character = scan.first_byte_at(place++);
      depth += static_cast<int>(character == '(') - static_cast<int>(character == ')');
      if (depth > 0) continue;
      if (depth < 0) break;
      scan.cursor = place;
      return Signal::advance;
    }
    return Signal::mismatch;
  }

  // For a step whose argument was only known at the last moment.
  static Signal any_primitive(State& state, Scan& scan, const Step& step) {
    const auto number = to_size(step.operand.as_integer());
    switch (step.kind) {
      case StepKind::literal: return late_literal(state, scan, step.operand);
      case StepKind::any: return any(scan, step);
      case StepKind::span: return span(scan, step);
      case StepKind::break_at: return break_at(scan, step);
      case StepKind::length: return length(scan, number);
      case StepKind::position: return position(scan, number);
      case StepKind::right_position: return right_position(scan, number);
      case StepKind::tab: return tab(scan, number);
      default: return right_tab(scan, number, step.after);
    }
  }

 private:
  [[gnu::always_inline]] static Signal move_within_limit(Scan& scan, std::size_t place) {
    if (heuristics && place > scan.limit) return Signal::too_short;
    scan.cursor = place;
    return Signal::advance;
  }
};

}  // namespace snobol::engine
