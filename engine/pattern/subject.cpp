#include "engine/pattern/subject.hpp"

namespace snobol::engine {

// Takes a character off `rest`, and tells whether it is in the step's set.
bool Utf8Subject::take_member(std::string_view& rest, const Step& step) const {
  const char first = rest.front();
  if (utf8::is_ascii(first) || !characters().is_utf8()) {
    rest.remove_prefix(1);
    return step.set.contains(first);
  }
  const char32_t code = utf8::take(rest);
  const bool is_listed = !characters().is_ascii(step.operand) && state_->wide_sets.has(step.operand, code);
  return is_listed != (step.operation == core::Operation::not_any);
}

bool Utf8Subject::has_member_at(std::size_t place, const Step& step) const {
  std::string_view rest = text_.view().substr(offset_of(place));
  return take_member(rest, step);
}

bool Utf8Subject::has_text_at(std::size_t place, Value wanted) const {
  const std::size_t offset = offset_of(place);
  return text_.view().substr(offset).starts_with(wanted.view()) &&
         (!characters().is_utf8() || utf8::is_boundary(text_.view(), offset + wanted.size()));
}

std::size_t Utf8Subject::next_place(std::size_t from, const Step& step, bool is_member) const {
  if (from >= size) return size;
  std::string_view rest = text_.view().substr(offset_of(from));
  while (!rest.empty() && take_member(rest, step) != is_member) ++from;
  return from;
}

std::size_t Utf8Subject::skip_to_first_byte(std::size_t from, const CharacterSet& set) const {
  if (from >= size) return size;
  return characters().place_of(text_, find_member(text_.data(), offset_of(from), text_.size(), set));
}

std::size_t Utf8Subject::skip_to_text(std::size_t from, Value wanted) const {
  const std::size_t offset = from > size ? not_found : find_text(text_.data(), offset_of(from), text_.size(), wanted);
  return offset == not_found ? offset : characters().place_of(text_, offset);
}

}  // namespace snobol::engine
