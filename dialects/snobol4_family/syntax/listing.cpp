#include "dialects/snobol4_family/syntax/listing.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::snobol4_family {
namespace {

constexpr std::size_t listing_margin = 8;
constexpr std::size_t widest_listed_error = 1024;

std::string with_names_folded(std::string_view line) {
  std::string folded(line);
  char quote = 0;
  for (std::size_t index = 0; index < folded.size(); ++index) {
    char& character = folded[index];
    if (quote != 0) {
      if (character == quote) quote = 0;
    } else if (character == '\'' || character == '"') {
      quote = character;
    } else if (character == '*' && (index == 0 || folded[index - 1] == ';')) {
      break;
    } else {
      character = to_upper(character);
    }
  }
  return folded;
}

}  // namespace

void Listing::turn_on(bool numbers_on_right) {
  on_ = wanted_ || options_.on_request;
  numbers_on_right_ = numbers_on_right;
}

void Listing::eject() {
  if (on_) text_ += '\f';
}

std::string Listing::numbered(std::string_view text, std::uint32_t number) const {
  if (number == 0) return snobol::format("{:{}}{}\n", "", listing_margin, text);
  if (!numbers_on_right_) return snobol::format("{:<{}}{}\n", number, listing_margin, text);
  return snobol::format("{:{}}{:<120} {}\n", "", listing_margin, text, number);
}

void Listing::add_line(std::string_view text, Numbers numbers, bool fold_case) {
  if (!on_) return;
  const std::uint32_t number = options_.shows_last_number ? numbers.last : numbers.first;
  if (text.empty() && number == 0) {
    text_ += '\n';
  } else {
    text_ += numbered(fold_case && options_.folds_names ? with_names_folded(text) : text, number);
  }
}

void Listing::note_error(const Diagnostic& error, std::uint32_t statement, const SourceFiles& files) {
  if (!on_) return;
  const Position& position = error.position;
  const SourceFile& file = *files[position.file];
  const std::string_view line = file.line(position.line).substr(0, widest_listed_error);
  std::string caret(listing_margin, ' ');
  for (const char before : line.substr(0, position.column - 1)) caret += before == '\t' ? '\t' : ' ';
  errors_ += numbered(line, statement) + caret + "^\n";
  errors_ += options_.describe_error(file.name(), position.line, position.column, error.message) + "\n\n";
}

void Listing::add_errors() {
  text_ += errors_;
  errors_.clear();
}

}  // namespace snobol::snobol4_family
