#include "conformance/runner/shell_words.hpp"

#include <stdexcept>

#include "common/text/characters.hpp"

namespace snobol::conformance {
namespace {

bool backslash_escapes(char quote, char next) {
  return quote == '\0' || (quote == '"' && std::string_view("\"\\$`").find(next) != std::string_view::npos);
}

std::string quote_word(std::string_view word) {
  const auto is_plain = [](char character) {
    return is_alphanumeric(character) || std::string_view("+,-./:=_").find(character) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return std::string(word);
  std::string text = "'";
  for (const char character : word) text += character == '\'' ? std::string("'\\''") : std::string(1, character);
  return text + "'";
}

}  // namespace

std::string take_word(std::string_view& rest) {
  std::string word;
  char quote = '\0';
  for (; !rest.empty() && (quote != '\0' || !is_blank(rest[0])); rest.remove_prefix(1)) {
    if (rest[0] == '\\' && rest.size() > 1 && backslash_escapes(quote, rest[1])) {
      rest.remove_prefix(1);
      word += rest[0];
    } else if (quote == '\0' && (rest[0] == '"' || rest[0] == '\'')) {
      quote = rest[0];
    } else if (rest[0] == quote) {
      quote = '\0';
    } else {
      word += rest[0];
    }
  }
  if (quote != '\0') throw std::runtime_error("a quote is not closed");
  return word;
}

std::vector<std::string> split_words(std::string_view line) {
  std::vector<std::string> words;
  for (line = trim_left(line); !line.empty(); line = trim_left(line)) words.push_back(take_word(line));
  return words;
}

std::string join_words(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    line += quote_word(word);
  }
  return line;
}

}  // namespace snobol::conformance
