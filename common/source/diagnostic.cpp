#include "common/source/diagnostic.hpp"

#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"

namespace snobol {
namespace {

constexpr std::size_t widest_excerpt = 160;

std::string_view severity_name(Severity severity) {
  if (severity == Severity::error) return "error";
  return severity == Severity::warning ? "warning" : "note";
}

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

// Tabs are repeated and a UTF-8 sequence counts once, so that the caret lands under the place on any terminal.
std::string caret_under(std::string_view before) {
  std::string caret;
  for (const char byte : before) {
    if (!continues_character(byte)) caret += byte == '\t' ? '\t' : ' ';
  }
  return caret + "^\n";
}

std::string excerpt(std::string_view line, std::size_t offset) {
  offset = std::min(offset, line.size());
  const std::size_t start = offset > widest_excerpt ? offset - widest_excerpt / 2 : 0;
  std::string shown(line.substr(start, 2 * widest_excerpt));
  for (char& byte : shown) {
    if (static_cast<unsigned char>(byte) < ' ' && byte != '\t') byte = '?';
  }
  return shown + '\n' + caret_under(line.substr(start, offset - start));
}

}  // namespace

bool has_errors(const Diagnostics& diagnostics) {
  return ranges::any_of(diagnostics, [](const Diagnostic& one) { return one.severity == Severity::error; });
}

std::string render(const Diagnostic& diagnostic, const SourceFiles& files) {
  const Position& position = diagnostic.position;
  const SourceFile* file = position.file < files.size() ? files[position.file].get() : nullptr;
  const std::uint32_t column = std::max(position.column, 1U);
  std::string text = file == nullptr ? "snobol" : file->name();
  if (position.line != 0) text += snobol::format(":{}:{}", position.line, column);
  text += snobol::format(": {}: {}{}\n", severity_name(diagnostic.severity), diagnostic.message,
                         diagnostic.kind.empty() ? "" : " [" + diagnostic.kind + ']');
  if (file != nullptr && !file->line(position.line).empty()) text += excerpt(file->line(position.line), column - 1);
  if (!diagnostic.hint.empty()) text += snobol::format("hint: {}\n", diagnostic.hint);
  return text;
}

}  // namespace snobol
