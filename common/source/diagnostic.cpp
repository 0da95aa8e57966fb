#include "common/source/diagnostic.hpp"

#include <range/v3/algorithm/any_of.hpp>

#include "common/source/colour.hpp"
#include "common/text/format.hpp"

namespace snobol {
namespace {

constexpr std::size_t widest_excerpt = 160;

std::string_view severity_name(Severity severity) {
  if (severity == Severity::error) return "error";
  return severity == Severity::warning ? "warning" : "note";
}

// The parameters of ANSI's escape code for each part.
constexpr std::string_view place_paint = "1";
constexpr std::string_view caret_paint = "1;32";
constexpr std::string_view hint_paint = "1;36";

std::string_view severity_paint(Severity severity) {
  if (severity == Severity::error) return "1;31";
  return severity == Severity::warning ? "1;35" : "1;34";
}

std::string painted(std::string_view text, std::string_view paint, Colour colour) {
  return colour == Colour::on ? snobol::format("\x1B[{}m{}\x1B[0m", paint, text) : std::string(text);
}

// A hint may hold more hints, each on a line that starts as the first does.
std::string hint_lines(std::string_view hints, Colour colour) {
  constexpr std::string_view separator = "\nhint: ";
  std::string text;
  while (!hints.empty()) {
    const std::string_view hint = hints.substr(0, hints.find(separator));
    text += snobol::format("{} {}\n", painted("hint:", hint_paint, colour), hint);
    hints.remove_prefix(std::min(hints.size(), hint.size() + separator.size()));
  }
  return text;
}

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

// Tabs are repeated and a UTF-8 sequence counts once, so that the caret lands under the place on any terminal.
std::string caret_under(std::string_view before, Colour colour) {
  std::string caret;
  for (const char byte : before) {
    if (!continues_character(byte)) caret += byte == '\t' ? '\t' : ' ';
  }
  return caret + painted("^", caret_paint, colour) + '\n';
}

std::string excerpt(std::string_view line, std::size_t offset, Colour colour) {
  offset = std::min(offset, line.size());
  const std::size_t start = offset > widest_excerpt ? offset - widest_excerpt / 2 : 0;
  std::string shown(line.substr(start, 2 * widest_excerpt));
  for (char& byte : shown) {
    if (static_cast<unsigned char>(byte) < ' ' && byte != '\t') byte = '?';
  }
  return shown + '\n' + caret_under(line.substr(start, offset - start), colour);
}

}  // namespace

bool has_errors(const Diagnostics& diagnostics) {
  return ranges::any_of(diagnostics, [](const Diagnostic& one) { return one.severity == Severity::error; });
}

std::string render(const Diagnostic& diagnostic, const SourceFiles& files) {
  return render(diagnostic, files, Colour::off);
}

std::string render(const Diagnostic& diagnostic, const SourceFiles& files, Colour colour) {
  const Position& position = diagnostic.position;
  const SourceFile* file = position.file < files.size() ? files[position.file].get() : nullptr;
  const std::uint32_t column = std::max(position.column, 1U);
  std::string place = file == nullptr ? "snobol" : file->name();
  if (position.line != 0) place += snobol::format(":{}:{}", position.line, column);
  const std::string severity = snobol::format("{}:", severity_name(diagnostic.severity));
  std::string text = snobol::format("{} {} {}{}\n", painted(place + ':', place_paint, colour),
                                    painted(severity, severity_paint(diagnostic.severity), colour), diagnostic.message,
                                    diagnostic.kind.empty() ? "" : " [" + diagnostic.kind + ']');
  const std::string_view line = file == nullptr ? "" : file->line(position.line);
  if (!line.empty()) text += excerpt(line, column - 1, colour);
  return text + hint_lines(diagnostic.hint, colour);
}

}  // namespace snobol
