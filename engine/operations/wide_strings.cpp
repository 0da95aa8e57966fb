#include "engine/operations/wide_strings.hpp"

#include <numeric>

#include "common/text/utf8.hpp"
#include "engine/machine/conversions.hpp"

namespace snobol::engine {
namespace {

const WideTranslation& wide_translation_for(State& state, Value from, Value to) {
  std::vector<WideTranslation>& known = state.wide_translations;
  for (const WideTranslation& one : known) {
    if (one.from.same_bits(from) && one.to.same_bits(to) && state.limits.optimize) return one;
  }
  if (known.size() == state.translations.size()) known.erase(known.begin());
  WideTranslation& translation = known.emplace_back(WideTranslation{from, to, {}, {}});
  std::iota(translation.ascii.begin(), translation.ascii.end(), 0);
  for (std::string_view olds = from.view(), news = to.view(); !olds.empty();) {
    const char32_t code = utf8::take(olds);
    (code < translation.ascii.size() ? translation.ascii[code] : translation.others[code]) = utf8::take(news);
  }
  return translation;
}

// As far as the text and its replacements are ASCII. Gives the rest of the text.
std::string_view replace_ascii(const WideTranslation& translation, std::string_view text, char* target) {
  std::size_t done = 0;
  for (; done < text.size() && utf8::is_ascii(text[done]); ++done) {
    const char32_t code = translation.ascii[static_cast<unsigned char>(text[done])];
    if (code >= translation.ascii.size()) break;
    target[done] = static_cast<char>(code);
  }
  return text.substr(done);
}

}  // namespace

Value reverse_wide(State& state, Value text) {
  char* bytes = allocate_string(state, text.size(), state.heap.characters.size(text));
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t width = utf8::width_at(text.view(), offset);
    std::copy_n(text.data() + offset, width, bytes + text.size() - offset - width);
    offset += width;
  }
  return string_at(bytes, text.size());
}

Value replace_wide(State& state, Value text, Value from, Value to) {
  const WideTranslation& translation = wide_translation_for(state, from, to);
  char* bytes = state.heap.strings.allocate(text.size());
  std::string_view rest = replace_ascii(translation, text.view(), bytes);
  if (rest.empty()) return string_at(bytes, text.size());
  state.require_memory(text.size());
  std::string result(bytes, text.size() - rest.size());
  while (!rest.empty()) {
    const char32_t code = utf8::take(rest);
    if (code < translation.ascii.size()) {
      utf8::append(result, translation.ascii[code]);
    } else {
      const auto found = translation.others.find(code);
      utf8::append(result, found == translation.others.end() ? code : found->second);
    }
  }
  return state.heap.strings.make(result);
}

Value pad_wide(State& state, Value text, std::uint64_t count, Value filler, bool on_left) {
  const std::string_view one = filler.is_null() ? " " : utf8::first(filler.view(), 1);
  if (count > state.longest_string) string_overflow();
  const std::uint64_t size = text.size() + count * one.size();
  char* bytes = allocate_string(state, size, state.heap.characters.size(text) + count);
  std::copy_n(text.data(), text.size(), on_left ? bytes + count * one.size() : bytes);
  for (char* gap = on_left ? bytes : bytes + text.size(); count != 0; --count) gap += one.copy(gap, one.size());
  return string_at(bytes, to_size(size));
}

Value character_of_code_point(State& state, std::int64_t code) {
  if (code > utf8::largest_code || utf8::is_surrogate(static_cast<char32_t>(code)))
    throw Exception{Fault::illegal_argument, "code points run to 1114111, leaving out 55296 to 57343"};
  std::string text;
  utf8::append(text, static_cast<char32_t>(code));
  return state.heap.strings.make(text);
}

std::int64_t first_code_point(Value text) {
  std::string_view rest = text.view();
  const char32_t code = utf8::take(rest);
  return utf8::is_surrogate(code) ? code - utf8::stray_bytes : code;
}

}  // namespace snobol::engine
