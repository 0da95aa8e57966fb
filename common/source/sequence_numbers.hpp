// The two ways in which old programs were numbered: in columns 73-80 of each card, and by DEC's editors with five
// digits and a tab before each line. One line that looks numbered could be meant as it stands, so the file decides.
#pragma once

#include "common/source/source_file.hpp"

namespace snobol {

constexpr std::size_t statement_columns = 72;

// Whether the line fills a card, and its last eight columns are letters, digits and blanks that end in a digit.
bool has_card_number(std::string_view line);

// Whether column 72 is blank, and column 73 starts such a number that stops short of the card's edge.
bool has_short_card_number(std::string_view line);

// Whether most statements have a card number. If `is_end_card` finds the program's last line, only those before it
// count, and a number on that line is enough.
bool is_numbered_deck(const SourceFile& source, bool (*is_end_card)(std::string_view) = nullptr);

// Whether every line that isn't empty has five digits and a tab, or only the digits.
bool has_line_numbers(const SourceFile& source);

// Each gives the same file back unless it is numbered in that way.
std::shared_ptr<const SourceFile> without_card_numbers(std::shared_ptr<const SourceFile> source);
std::shared_ptr<const SourceFile> without_line_numbers(std::shared_ptr<const SourceFile> source);

}  // namespace snobol
