// The steps that move the cursor in one way or fail.
//
// With the heuristics there are two ways to fail. A step that is `too_short` of characters would be so at any later
// cursor too, and the matcher doesn't try a longer ARB or a later start for it; a `mismatch` might not happen again.
#pragma once

#include "engine/pattern/steps.hpp"
#include "engine/values/hashing.hpp"

namespace snobol::engine {

// What a step tells the matcher. The order matters: the first three let the match go on.
enum class Signal : std::uint8_t { advance, mismatch, too_short, failed, matched, needs_value, paused };

struct Scan {
  const char* text;
  std::size_t size;
  std::size_t cursor;
  std::size_t limit;  // With the heuristics: the size, less what must follow the unevaluated expressions being matched.
  std::size_t room;   // The limit, less what must follow the patterns being called.
};

template <bool heuristics>
struct Primitives {
  [[gnu::always_inline]] static Signal literal(Scan& scan, Value wanted) {
    if (wanted.size() > scan.size - scan.cursor) return Signal::too_short;
    if (!same_bytes(scan.text + scan.cursor, wanted.data(), wanted.size())) return Signal::mismatch;
    scan.cursor += wanted.size();
    return Signal::advance;
  }

  [[gnu::always_inline]] static Signal any(Scan& scan, const CharacterSet& set) {
    if (scan.cursor >= (heuristics ? scan.limit : scan.size)) return Signal::too_short;
    if (!set.contains(scan.text[scan.cursor])) return Signal::mismatch;
    ++scan.cursor;
    return Signal::advance;
  }

  [[gnu::always_inline]] static Signal span(Scan& scan, const CharacterSet& set) {
    if (scan.cursor == scan.size || !set.contains(scan.text[scan.cursor])) return Signal::mismatch;
    return move_within_limit(scan, find_other(scan.text, scan.cursor + 1, scan.size, set));
  }

  [[gnu::always_inline]] static Signal break_at(Scan& scan, const CharacterSet& set) {
    const std::size_t end = find_member(scan.text, scan.cursor, scan.size, set);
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
      const char character = scan.text[place++];
      depth += static_cast<int>(character == '(') - static_cast<int>(character == ')');
      if (depth > 0) continue;
      if (depth < 0) break;
      scan.cursor = place;
      return Signal::advance;
    }
    return Signal::mismatch;
  }

  // For a step whose argument was only known at the last moment.
  static Signal any_primitive(Scan& scan, const Step& step) {
    const auto number = static_cast<std::size_t>(step.operand.as_integer());
    switch (step.kind) {
      case StepKind::literal: return literal(scan, step.operand);
      case StepKind::any: return any(scan, step.set);
      case StepKind::span: return span(scan, step.set);
      case StepKind::break_at: return break_at(scan, step.set);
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
