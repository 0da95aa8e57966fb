#include "common/source/sequence_numbers.hpp"

#include <algorithm>
#include <range/v3/algorithm/all_of.hpp>

#include "common/text/characters.hpp"

namespace snobol {
namespace {

constexpr std::size_t card_columns = 80;
constexpr std::size_t line_number_digits = 5;

bool has_line_number(std::string_view line) {
  return line.size() >= line_number_digits && ranges::all_of(line.substr(0, line_number_digits), is_digit) &&
         (line.size() == line_number_digits || line[line_number_digits] == '\t');
}

bool ends_in_tag(std::string_view line) {
  return is_digit(line.back()) &&
         ranges::all_of(line.substr(statement_columns), [](char one) { return is_alphanumeric(one) || one == ' '; });
}

template <typename Change>
std::shared_ptr<const SourceFile> with_each_line(const SourceFile& source, const Change& change) {
  std::string text;
  for (std::uint32_t number = source.first_line(); number <= source.last_line(); ++number) {
    text.append(change(source.line(number))) += '\n';
  }
  return std::make_shared<const SourceFile>(source.name(), text, source.first_line());
}

}  // namespace

bool has_card_number(std::string_view line) { return line.size() == card_columns && ends_in_tag(line); }

bool has_short_card_number(std::string_view line) {
  return line.size() > statement_columns && line.size() < card_columns && line[statement_columns - 1] == ' ' &&
         line[statement_columns] != ' ' && ends_in_tag(line);
}

bool is_numbered_deck(const SourceFile& source, bool (*is_end_card)(std::string_view)) {
  std::size_t numbered = 0;
  std::size_t plain = 0;
  for (std::uint32_t number = source.first_line(); number <= source.last_line(); ++number) {
    const std::string_view line = source.line(number);
    const bool has_number = has_card_number(line);
    if (is_end_card != nullptr && is_end_card(line)) {
      if (has_number) return true;
      break;
    }
    if (has_number || (!line.empty() && line.front() != '*')) ++(has_number ? numbered : plain);
  }
  return numbered > std::max<std::size_t>(plain, 1);
}

bool has_line_numbers(const SourceFile& source) {
  bool has_text = false;
  for (std::uint32_t number = source.first_line(); number <= source.last_line(); ++number) {
    const std::string_view line = source.line(number);
    if (!line.empty() && !has_line_number(line)) return false;
    has_text |= line.size() > line_number_digits;
  }
  return has_text;
}

std::shared_ptr<const SourceFile> without_card_numbers(std::shared_ptr<const SourceFile> source) {
  if (!is_numbered_deck(*source)) return source;
  return with_each_line(*source, [](std::string_view line) {
    return has_card_number(line) ? trim_right(line.substr(0, statement_columns)) : line;
  });
}

std::shared_ptr<const SourceFile> without_line_numbers(std::shared_ptr<const SourceFile> source) {
  if (!has_line_numbers(*source)) return source;
  return with_each_line(
      *source, [](std::string_view line) { return line.substr(std::min(line.size(), line_number_digits + 1)); });
}

}  // namespace snobol
