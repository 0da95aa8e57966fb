#include "common/text/format.hpp"
#include "tools/lsp/features.hpp"
#include "tools/lsp/words.hpp"

namespace snobol::lsp {
namespace {

// A diagnostic has a place and no size, so the word or the character there is marked.
Span marked_span(const Text& text, Place place) {
  const std::string_view line = text.line(place.line);
  if (place.byte == line.size()) return word_at(text, place);
  const std::size_t end = is_word_character(line[place.byte]) ? word_at(text, place).end().byte : place.byte + 1;
  return {place, end - place.byte};
}

std::string_view last_part(std::string_view path) { return path.substr(path.rfind('/') + 1); }

// The line that names the file, or else the first.
Span including_line(const Text& text, std::string_view path) {
  for (std::size_t number = 0; number < text.line_count(); ++number) {
    const std::string_view line = text.line(number);
    const std::size_t byte = line.find(last_part(path));
    if (byte != std::string_view::npos && !is_in_prose(text, {number, 0}))
      return {{number, byte}, last_part(path).size()};
  }
  return {{}, text.line(0).size()};
}

}  // namespace

std::vector<Problem> problems_in(const View& view) {
  constexpr std::size_t most_problems = 1000;  // A file that is no program may have one on every line.
  const Analysis& analysis = view.analysis;
  std::vector<Problem> problems;
  for (const Diagnostic& diagnostic : analysis.parsed.diagnostics) {
    Site site = analysis.site_of(diagnostic.position).value_or(Site());
    if (view.file != 0 && site.file != view.file) continue;
    const File& file = analysis.files[site.file];
    site.span = marked_span(file.text, site.span.start);
    Problem problem = {site.span, diagnostic.severity, diagnostic.message, diagnostic.kind};
    if (!diagnostic.hint.empty()) problem.message += "\nhint: " + diagnostic.hint;
    if (site.file != view.file) {
      problem.span = including_line(view.text(), file.path);
      problem.message = snobol::format("{}:{}: {}", last_part(file.path), site.span.start.line + 1, problem.message);
      if (!file.uri.empty()) problem.elsewhere = site;
    }
    problems.push_back(std::move(problem));
    if (problems.size() == most_problems) break;
  }
  return problems;
}

}  // namespace snobol::lsp
