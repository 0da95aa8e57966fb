// ASCII classes and folding. Text is bytes: nothing here depends on a locale, and bytes above 127 are left alone.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace snobol {

constexpr bool is_digit(char character) { return character >= '0' && character <= '9'; }
constexpr bool is_lower(char character) { return character >= 'a' && character <= 'z'; }
constexpr bool is_upper(char character) { return character >= 'A' && character <= 'Z'; }
constexpr bool is_letter(char character) { return is_lower(character) || is_upper(character); }
constexpr bool is_alphanumeric(char character) { return is_letter(character) || is_digit(character); }
constexpr bool is_blank(char character) { return character == ' ' || character == '\t'; }

constexpr char to_upper(char character) {
  return is_lower(character) ? static_cast<char>(character - 'a' + 'A') : character;
}

inline std::string upper_case(std::string_view text) {
  std::string folded(text);
  for (char& character : folded) character = to_upper(character);
  return folded;
}

inline std::string swapped_case(std::string_view text) {
  std::string swapped(text);
  for (char& character : swapped)
    character = is_letter(character) ? static_cast<char>(character ^ ('a' ^ 'A')) : character;
  return swapped;
}

constexpr bool equal_ignoring_case(std::string_view left, std::string_view right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [](char one, char other) { return to_upper(one) == to_upper(other); });
}

constexpr std::string_view trim_right(std::string_view text) {
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

constexpr std::string_view trim_left(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  return text;
}

constexpr std::string_view trim(std::string_view text) { return trim_left(trim_right(text)); }

}  // namespace snobol
