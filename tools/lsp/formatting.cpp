#include <stdexcept>

#include "common/formatting/formatter.hpp"
#include "tools/lsp/features.hpp"

namespace snobol::lsp {

// The formatter keeps every line and line end, so lines can be compared one by one.
std::vector<Edit> formatting_edits(const View& view, const ParseOptions& options) {
  const File& file = view.analysis.files[view.file];
  formatting::Formatted result =
      formatting::format_program(*view.analysis.dialect, file.path, file.text.bytes(), options);
  if (!result.bytes) throw std::runtime_error("not formatted: " + result.refusal);
  const Text formatted(std::move(*result.bytes));
  if (formatted.line_count() != file.text.line_count()) throw std::runtime_error("not formatted: lines would be lost");
  std::vector<Edit> edits;
  for (std::size_t line = 0; line < formatted.line_count(); ++line) {
    if (formatted.line(line) == file.text.line(line)) continue;
    edits.push_back({{{line, 0}, file.text.line(line).size()}, std::string(formatted.line(line))});
  }
  return edits;
}

}  // namespace snobol::lsp
