// Finding where statements end, before they are parsed.
#pragma once

#include <algorithm>
#include <string_view>

#include "common/text/characters.hpp"

namespace snobol::snobol4_family {

// The text up to the first blank or semicolon.
inline std::string_view first_word(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size() && !is_blank(text[size]) && text[size] != ';') ++size;
  return text.substr(0, size);
}

// The offset of the first semicolon outside the literals, or of the quote that opens an unclosed one; else the size.
inline std::size_t skip_literals(std::string_view text, std::size_t offset = 0) {
  for (; offset < text.size() && text[offset] != ';'; ++offset) {
    if (text[offset] != '\'' && text[offset] != '"') continue;
    const std::size_t close = text.find(text[offset], offset + 1);
    if (close == std::string_view::npos) break;
    offset = close;
  }
  return offset;
}

struct Piece {
  std::string_view text;
  bool ends_statement = false;  // A semicolon follows.
  bool unclosed = false;        // It ends inside a literal.
};

// The part of one statement that starts the text. A quote mark in a label opens no literal.
inline Piece first_piece(std::string_view text, bool has_label_field) {
  const std::size_t stop = skip_literals(text, has_label_field ? first_word(text).size() : 0);
  if (stop == text.size()) return {text};
  return text[stop] == ';' ? Piece{text.substr(0, stop), true} : Piece{text, false, true};
}

inline bool is_end_label(std::string_view label, bool fold_case, bool swaps_case = false) {
  return fold_case ? equal_ignoring_case(label, "END") : label == (swaps_case ? "end" : "END");
}

// Whether the text has the scan operator outside all brackets, before its replacement or goto.
inline bool has_scan_operator(std::string_view text) {
  int depth = 0;
  for (std::size_t place = 0; place < text.size(); ++place) {
    const char next = text[place];
    if (next == '\'' || next == '"') place = std::min(text.find(next, place + 1), text.size());
    if (next == '(' || next == '<' || next == '[') ++depth;
    if (next == ')' || next == '>' || next == ']') --depth;
    if (depth == 0 && (next == '=' || next == ':')) break;
    if (depth == 0 && next == '?' && place + 1 < text.size() && is_blank(text[place + 1])) return true;
  }
  return false;
}

}  // namespace snobol::snobol4_family
