#include "dialects/snobol4/library/file_request.hpp"

#include <charconv>

#include "common/internal/sizes.hpp"
#include "common/text/characters.hpp"

namespace snobol::snobol4 {
namespace {

std::size_t take_count(std::string_view& text) {
  std::uint64_t count = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), count).ptr;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return to_size(count);
}

void read_letter(char letter, FileRequest& request) {
  switch (to_upper(letter)) {
    case 'A': request.append = true; break;
    case 'C': request.record = 1; [[fallthrough]];
    case 'B': request.binary = true; break;
    case 'T': request.keeps_line_ends = true; [[fallthrough]];
    case 'W': request.unbuffered = true; break;
    case 'U': request.update = true; break;
    case 'X': request.exclusive = true; break;
    case 'J':
    case 'Z': request.compressed = true; break;
    default: break;
  }
}

void read_letters(std::string_view options, FileRequest& request) {
  while (!options.empty()) {
    if (is_digit(options.front())) {
      if (const std::size_t count = take_count(options); count != 0) request.record = count;
    } else {
      read_letter(options.front(), request);
      options.remove_prefix(1);
    }
  }
}

void read_spitbol_option(std::string_view& options, FileRequest& request) {
  const char letter = to_upper(options.front());
  options.remove_prefix(1);
  const std::size_t count = take_count(options);
  if (letter == 'R' || letter == 'Q') {
    request.binary = true;
    request.record = std::max<std::size_t>(count, 1);
  } else if (letter == 'F') {
    request.path = "/dev/fd/" + std::to_string(count);
  } else if (letter == 'A' || letter == 'C' || letter == 'U' || letter == 'W') {
    read_letter(letter, request);
  }
}

// NAME, NAME[-a -r8] or NAME -a; or a command between two of any mark, after an exclamation mark: !*sort*.
FileRequest read_spitbol_name(std::string_view text) {
  FileRequest request;
  std::size_t name_size = std::min({text.find("[-"), text.find(" -"), text.size()});
  if (text.starts_with('|')) name_size = text.size();
  if (text.size() > 1 && text[0] == '-' && is_letter(text[1])) name_size = 0;
  request.path = trim(text.substr(0, name_size));
  if (text.size() > 2 && text[0] == '!') {
    name_size = std::min(text.find(text[1], 2), text.size());
    request.path = '|' + std::string(text.substr(2, name_size - 2));
  }
  std::string_view options = text.substr(name_size);
  for (auto dash = options.find('-'); dash != text.npos && dash + 1 < options.size(); dash = options.find('-')) {
    options.remove_prefix(dash + 1);
    read_spitbol_option(options, request);
  }
  return request;
}

bool can_only_be_name(std::string_view text, bool unit_has_file) {
  if (upper_case(text).find_first_not_of("ABCEJKQTUWXZ0123456789, ") != std::string::npos) return true;
  const bool is_word = text.size() > 2 && is_letter(text.front()) && text.find(',') == text.npos;
  return is_word && !unit_has_file;
}

}  // namespace

FileRequest read_request(std::string_view options, std::string_view path, bool unit_has_file) {
  const bool is_fortran_format = options.starts_with('(') && options.ends_with(')');
  if (is_fortran_format) options = {};
  if (path.empty() && can_only_be_name(options, unit_has_file)) return read_spitbol_name(options);
  FileRequest request = {.path = std::string(path)};
  read_letters(options, request);
  return request;
}

}  // namespace snobol::snobol4
