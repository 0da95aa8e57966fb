#include "tools/reference/markdown.hpp"

#include <algorithm>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::reference {
namespace {

std::string escaped(std::string_view text) {
  std::string result;
  for (const char character : text) {
    if (std::string_view("\\`*_<>[]#&|~$").find(character) != std::string_view::npos) result += '\\';
    result += character;
  }
  return result;
}

std::string captioned_block(std::string_view caption, std::string_view language, std::string_view lines) {
  return lines.empty() ? "" : snobol::format("\n{}\n\n{}", caption, fenced_block(language, lines));
}

// The test of the pages finds an example's parts by the languages of these blocks.
std::string example_blocks(const Example& example, std::string_view dialect_name) {
  if (example.program.empty()) return {};
  std::string text = example.options.empty()
                         ? '\n' + fenced_block(dialect_name, example.program)
                         : captioned_block(snobol::format("Run with `{}`,", example.options),
                                           snobol::format("{} {}", dialect_name, example.options), example.program);
  for (const auto& [name, lines] : example.files) {
    text += captioned_block(snobol::format("with the file `{}`", name), "file " + name, lines);
  }
  text += captioned_block("given", "input", example.input);
  text += captioned_block("prints", "output", example.output);
  return text + captioned_block("reports", "error", example.error);
}

std::string link_to_section(std::string_view section) {
  std::string anchor(section);
  for (char& character : anchor) {
    character = character == ' ' ? '-' : is_upper(character) ? static_cast<char>(character - 'A' + 'a') : character;
  }
  return snobol::format("[{}](#{})", section, anchor);
}

}  // namespace

std::string fenced_block(std::string_view language, std::string_view lines) {
  std::string fence = "```";
  while (lines.find(fence) != std::string_view::npos) fence += '`';
  return snobol::format("{}{}\n{}{}\n", fence, language, lines, fence);
}

std::string as_markdown(const Entry& entry, std::string_view dialect_name) {
  const std::string number = entry.number == 0 ? "" : snobol::format("Error {}: ", entry.number);
  std::string text = snobol::format("### {}{}\n\n", number, escaped(entry.title()));
  for (const std::string& form : entry.forms) {
    text += snobol::format("`{}`{}", form, &form == &entry.forms.back() ? "\n\n" : " · ");
  }
  return text + entry.text + '\n' + example_blocks(entry.example, dialect_name);
}

std::string markdown_page(const Reference& reference) {
  std::string links;
  std::string sections;
  const Entry* last = nullptr;
  for (const Entry& entry : reference.entries()) {
    if (last == nullptr || last->kind != entry.kind) {
      links += (last == nullptr ? "" : " · ") + link_to_section(words_of(entry.kind).section);
      sections += snobol::format("\n## {}\n", words_of(entry.kind).section);
    }
    sections += '\n' + as_markdown(entry, reference.dialect_name());
    last = &entry;
  }
  return snobol::format(
      "<!-- Made by `snobol doc --markdown --dialect {0}`. Change the dialect's reference files, not this page. -->\n"
      "# Reference: {0}\n\n"
      "`snobol doc --dialect {0} NAME` shows any one of these entries. Each example is a whole program.\n\n{1}\n{2}",
      reference.dialect_name(), links, sections);
}

}  // namespace snobol::reference
