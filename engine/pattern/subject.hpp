// The two ways in which the matcher sees its subject. Every place that it works with counts characters, so its rules
// and heuristics are the same for both.
#pragma once

#include "common/text/utf8.hpp"
#include "engine/machine/state.hpp"

namespace snobol::engine {

// Each byte is a character. That is so of ASCII text under UTF-8 too.
struct ByteSubject {
  const char* text;
  std::size_t size;

  ByteSubject(State& /*state*/, Value subject) : text(subject.data()), size(subject.size()) {}

  static std::size_t offset_of(std::size_t place) { return place; }
  static std::size_t length_of(Value wanted) { return wanted.size(); }
  Value between(std::size_t from, std::size_t to) const { return string_at(text + from, to - from); }
  char first_byte_at(std::size_t place) const { return text[place]; }
  bool has_member_at(std::size_t place, const Step& step) const { return step.set.contains(text[place]); }

  // There must be room for it.
  bool has_text_at(std::size_t place, Value wanted) const {
    return same_bytes(text + place, wanted.data(), wanted.size());
  }

  // These give `size` if there is no such place.
  std::size_t next_member(std::size_t from, const Step& step) const { return find_member(text, from, size, step.set); }
  std::size_t next_other(std::size_t from, const Step& step) const { return find_other(text, from, size, step.set); }

  // These two only pass over places, and may stop short. The second gives not_found at the end.
  std::size_t skip_to_first_byte(std::size_t from, const CharacterSet& set) const {
    return find_member(text, from, size, set);
  }
  std::size_t skip_to_text(std::size_t from, Value wanted) const { return find_text(text, from, size, wanted); }
};

// It serves any subject, at some cost. A step's own set holds the bytes of its characters, which settles only the ASCII
// ones.
class Utf8Subject {
 public:
  std::size_t size;

  Utf8Subject(State& state, Value subject)
      : size(state.heap.characters.size(subject)), state_(&state), text_(subject) {}

  std::size_t offset_of(std::size_t place) const { return characters().offset_of(text_, place); }
  std::size_t length_of(Value wanted) const { return characters().size(wanted); }
  Value between(std::size_t from, std::size_t to) const { return characters().between(text_, from, to); }
  char first_byte_at(std::size_t place) const { return text_.data()[offset_of(place)]; }
  bool has_member_at(std::size_t place, const Step& step) const;
  bool has_text_at(std::size_t place, Value wanted) const;
  std::size_t next_member(std::size_t from, const Step& step) const { return next_place(from, step, true); }
  std::size_t next_other(std::size_t from, const Step& step) const { return next_place(from, step, false); }
  std::size_t skip_to_first_byte(std::size_t from, const CharacterSet& set) const;
  std::size_t skip_to_text(std::size_t from, Value wanted) const;

 private:
  CharacterIndex& characters() const { return state_->heap.characters; }
  bool take_member(std::string_view& rest, const Step& step) const;
  std::size_t next_place(std::size_t from, const Step& step, bool is_member) const;

  State* state_;
  Value text_;
};

}  // namespace snobol::engine
