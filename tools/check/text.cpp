#include "tools/check/text.hpp"

namespace snobol::check {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](std::string_view one) { return equal_ignoring_case(one, word); });
}

bool is_numeral(std::string_view word) { return !word.empty() && std::all_of(word.begin(), word.end(), is_digit); }

std::string_view leading_name(std::string_view text) {
  return text.substr(0, std::find_if_not(text.begin(), text.end(), is_name_part) - text.begin());
}

std::string_view leading_word(std::string_view text) { return text.substr(0, text.find_first_of(" \t")); }

std::string_view line_at(const SourceFiles& files, Position position) {
  return position.file < files.size() ? files[position.file]->line(position.line) : std::string_view();
}

std::string_view text_before(const SourceFiles& files, Position position) {
  return line_at(files, position).substr(0, std::max(position.column, 1U) - 1);
}

std::string_view text_from(const SourceFiles& files, Position position) {
  return line_at(files, position).substr(text_before(files, position).size());
}

std::string without_literals(std::string_view line) {
  std::string code(line);
  char open = 0;
  for (char& character : code) {
    if (open == 0 && is_one_of(character, "'\"")) {
      open = character;
    } else if (character == open) {
      open = 0;
    } else if (open != 0) {
      character = '_';
    }
  }
  return code;
}

bool looks_like_statement(std::string_view label) { return label.find_first_of("('\"=") != std::string_view::npos; }

void add_hint(std::string& hints, std::string_view hint) {
  if (hints.find(hint) == std::string::npos) hints.append(hints.empty() ? "" : "\nhint: ").append(hint);
}

}  // namespace snobol::check
