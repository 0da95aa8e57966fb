#include "conformance/runner/header.hpp"

#include <charconv>
#include <stdexcept>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "conformance/runner/shell_words.hpp"

namespace snobol::conformance {
namespace {

unsigned char parse_byte(std::string_view digits, int base) {
  unsigned char byte = 0;
  const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), byte, base);
  if (fault != std::errc() || end != digits.data() + digits.size()) {
    throw std::runtime_error(snobol::format("'{}' is not a number from 0 to 255", digits));
  }
  return byte;
}

std::string unescape(std::string_view text) {
  constexpr std::string_view letters = "ntf\\";
  constexpr std::string_view meanings = "\n\t\f\\";
  std::string bytes;
  while (!text.empty()) {
    std::size_t length = 1;
    if (text[0] != '\\') {
      bytes += text[0];
    } else if (text.size() >= 2 && letters.find(text[1]) != std::string_view::npos) {
      bytes += meanings[letters.find(text[1])];
      length = 2;
    } else if (text.size() >= 4 && text[1] == 'x') {
      bytes += static_cast<char>(parse_byte(text.substr(2, 2), 16));
      length = 4;
    } else {
      throw std::runtime_error(R"(the escapes are \n, \t, \f, \\ and \xHH)");
    }
    text.remove_prefix(length);
  }
  return bytes;
}

ExpectedFile parse_expected_file(std::string_view value) {
  const std::size_t equals = value.find(" =");
  if (equals == std::string_view::npos) throw std::runtime_error("write it as 'file: NAME = TEXT'");
  std::string_view text = value.substr(equals + 2);
  if (text.starts_with(' ')) text.remove_prefix(1);  // Any further blanks belong to the text.
  return {std::string(trim(value.substr(0, equals))), unescape(text)};
}

void append_words(std::vector<std::string>& words, std::string_view value) {
  for (std::string& word : split_words(value)) words.push_back(std::move(word));
}

// False if the key isn't one of ours, which makes the line prose.
bool apply_key(CaseHeader& header, std::string_view key, std::string_view value) {
  if (key == "section") {
    header.sections.emplace_back(value);
  } else if (key == "options") {
    append_words(header.options, value);
  } else if (key == "arguments") {
    append_words(header.arguments, value);
  } else if (key == "status") {
    header.status = parse_byte(value, 10);
  } else if (key == "stderr") {
    header.error_texts.emplace_back(value);
  } else if (key == "file") {
    header.files.push_back(parse_expected_file(value));
  } else if (key == "no-file") {
    header.absent_files.emplace_back(value);
  } else if (key == "mask") {
    header.masks.emplace_back(value);
  } else if (key == "only-here") {
    header.only_here.emplace_back(value);
  } else if (key == "needs" && (value == "commands" || value == "devices" || value.starts_with(module_need))) {
    header.needs.emplace_back(value);
  } else if (key == "translation-excuse") {
    append_words(header.excuses, value);
  } else {
    return false;
  }
  return true;
}

}  // namespace

CaseHeader parse_header(const SourceFile& program) {
  CaseHeader header;
  for (std::uint32_t number = program.first_line(); number <= program.last_line(); ++number) {
    const std::string_view line = trim_right(program.line(number));
    if (line.empty()) continue;
    if (line[0] != '*' && line[0] != ';') break;
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos) continue;
    try {
      if (apply_key(header, trim_left(line.substr(1, colon - 1)), trim(line.substr(colon + 1)))) header.has_keys = true;
    } catch (const std::runtime_error& error) {
      throw std::runtime_error(snobol::format("line {} of the header: {}", number, error.what()));
    }
  }
  return header;
}

}  // namespace snobol::conformance
