#include "tools/reference/text.hpp"

#include <algorithm>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/reference/entry_reader.hpp"

namespace snobol::reference {
namespace {

constexpr std::size_t text_width = 79;

std::string filled_lines(const std::vector<std::string>& pieces, std::string_view separator) {
  constexpr std::string_view margin = "  ";
  std::string text;
  std::string line;
  for (const std::string& piece : pieces) {
    if (!line.empty() && line.size() + separator.size() + piece.size() > text_width) {
      text.append(line).append(trim_right(separator)) += '\n';
      line.clear();
    }
    line.append(line.empty() ? margin : separator).append(piece);
  }
  return line.empty() ? text : text + line + '\n';
}

// Code between backquotes stays on one line.
std::string wrapped(std::string_view paragraph) {
  std::vector<std::string> words(1);
  bool in_code = false;
  for (const char character : paragraph) {
    if (character == '`') in_code = !in_code;
    if (character == ' ' && !in_code) {
      words.emplace_back();
    } else {
      words.back() += character;
    }
  }
  return filled_lines(words, " ");
}

std::string titled_lines(std::string_view title, std::string_view lines) {
  if (lines.empty()) return {};
  std::string text = snobol::format("  {}:\n", title);
  while (!lines.empty()) text += snobol::format("    {}\n", take_until(lines, '\n'));
  return text;
}

std::string example_text(const Example& example) {
  if (example.program.empty()) return {};
  std::string text = "\n";
  text += titled_lines(example.options.empty() ? "Example" : "Example, run with " + example.options, example.program);
  for (const auto& [name, lines] : example.files) text += titled_lines("With the file " + name, lines);
  text += titled_lines("Given", example.input);
  text += titled_lines("Prints", example.output);
  return text + titled_lines("Reports", example.error);
}

std::string not_found_text(const Reference& reference, std::string_view words) {
  if (reference.entries().empty()) return snobol::format("{} has no reference\n", reference.dialect_name());
  std::string text = snobol::format("{} has no entry for '{}'", reference.dialect_name(), words);
  const std::vector<std::string> names = reference.nearest(words);
  for (const std::string& name : names) text.append(&name == names.data() ? "; did you mean " : " or ").append(name);
  return text + (names.empty() ? "\n" : "?\n");
}

std::string error_list(const Reference& reference) {
  std::string text;
  for (const Entry& entry : reference.entries()) {
    if (entry.kind != Kind::error) continue;
    text += snobol::format("{:>5} {}\n", entry.number == 0 ? "" : std::to_string(entry.number), entry.title());
  }
  return text;
}

}  // namespace

std::string heading_of(const Entry& entry) {
  if (entry.number != 0) return snobol::format("Error {}: {}", entry.number, entry.title());
  return snobol::format("{} ({})", entry.title(), words_of(entry.kind).word);
}

std::string as_text(const Entry& entry) {
  std::string text = heading_of(entry) + '\n';
  for (const std::string& form : entry.forms) text += snobol::format("    {}\n", form);
  return text + '\n' + wrapped(entry.text) + example_text(entry.example);
}

std::string index_text(const Reference& reference) {
  std::map<Kind, std::vector<std::string>> titles;
  for (const Entry& entry : reference.entries()) titles[entry.kind].push_back(entry.title());
  std::string text = snobol::format("The reference of {}. Ask for any of these by name.\n", reference.dialect_name());
  for (const auto& [kind, names] : titles) {
    text += snobol::format("\n{}\n", words_of(kind).section);
    text += kind == Kind::error
                ? wrapped("Ask for one by its number or by some words of its message. Ask for `errors` to list them.")
                : filled_lines(names, keeps_written_order(kind) ? ", " : " ");
  }
  return text;
}

Answer look_up(const Reference& reference, std::string_view words) {
  words = trim(words);
  if (reference.entries().empty()) return {false, not_found_text(reference, words)};
  if (words.empty()) return {true, index_text(reference)};
  std::string text = words == "errors" ? error_list(reference) : "";
  for (const Entry* entry : reference.search(words)) text += (text.empty() ? "" : "\n") + as_text(*entry);
  return text.empty() ? Answer{false, not_found_text(reference, words)} : Answer{true, text};
}

}  // namespace snobol::reference
