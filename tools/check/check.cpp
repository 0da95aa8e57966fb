#include "tools/check/check.hpp"

#include <algorithm>

#include "common/dialect/defaults.hpp"
#include "tools/check/analysis.hpp"
#include "tools/check/evidence.hpp"
#include "tools/check/silencing.hpp"
#include "tools/check/syntax_hints.hpp"

namespace snobol::check {
namespace {

auto place_of(const Diagnostic& one) { return std::tuple(one.position.file, one.position.line, one.position.column); }

// Some front ends warn of a thing themselves, in their own words. They then only take the hint.
void merge_warnings(Diagnostics& diagnostics, const Diagnostics& warnings) {
  std::map<decltype(place_of(Diagnostic())), std::size_t> reported;
  for (std::size_t index = 0; index < diagnostics.size(); ++index)
    reported.emplace(place_of(diagnostics[index]), index);
  for (const Diagnostic& warning : warnings) {
    const auto found = reported.find(place_of(warning));
    if (found == reported.end() || diagnostics[found->second].kind == kind::missing_end) {
      diagnostics.push_back(warning);
    } else if (diagnostics[found->second].kind == warning.kind && !warning.hint.empty()) {
      diagnostics[found->second].hint = warning.hint;
    }
  }
  std::stable_sort(diagnostics.begin(), diagnostics.end(),
                   [](const Diagnostic& one, const Diagnostic& other) { return place_of(one) < place_of(other); });
}

// The hint goes on the first sign that the dialect is wrong.
void name_better_dialect(Diagnostics& diagnostics, const Diagnostics& warnings, Neighbours& neighbours,
                         const SourceFiles& files, const ParseOptions& options) {
  const auto first = std::find_if(diagnostics.begin(), diagnostics.end(), is_misfit);
  if (first == diagnostics.end() || files.empty() || options.fragment) return;
  const std::size_t misfits = count_misfits(diagnostics) + count_misfits(warnings);
  add_hint(first->hint, describe_better_dialects(neighbours, files.front(), options, misfits));
}

}  // namespace

Parsed check_source(const Dialect& dialect, const DialectRegistry& dialects,
                    const std::shared_ptr<const SourceFile>& source, ParseOptions options, const Silenced& silenced) {
  options.pedantic = true;
  Parsed parsed = dialect.parse(source, options);
  parsed.runnable = may_run(parsed);
  const Language language(dialect, options.policies, parsed.program);
  Neighbours neighbours(dialects, dialect);
  for (Diagnostic& diagnostic : parsed.diagnostics) {
    if (diagnostic.severity == Severity::warning && diagnostic.kind.empty()) diagnostic.kind = kind::front_end;
  }
  add_syntax_hints(parsed.diagnostics, parsed.program.files, language);
  const Silences silences(parsed.program, silenced);
  const auto is_wanted = [&](std::string_view name, Position position) { return !silences.covers(name, position); };
  silences.apply(parsed.diagnostics);
  merge_warnings(parsed.diagnostics, find_warnings(parsed.program, language, neighbours, is_wanted));
  name_better_dialect(parsed.diagnostics, {}, neighbours, parsed.program.files, options);
  return parsed;
}

Parsed parse_with_hints(const Dialect& dialect, const DialectRegistry& dialects,
                        const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  Parsed parsed = dialect.parse(source, options);
  if (!has_errors(parsed.diagnostics)) return parsed;
  parsed.runnable = may_run(parsed);
  const Language language(dialect, options.policies, parsed.program);
  Neighbours neighbours(dialects, dialect);
  add_syntax_hints(parsed.diagnostics, parsed.program.files, language);
  const auto is_wanted = [](std::string_view name, Position /*position*/) { return is_foreign(name); };
  name_better_dialect(parsed.diagnostics, find_warnings(parsed.program, language, neighbours, is_wanted), neighbours,
                      parsed.program.files, options);
  return parsed;
}

void explain_syntax_errors(Diagnostics& diagnostics, const SourceFiles& files, const Dialect& dialect,
                           const DialectRegistry& dialects, const ParseOptions& options) {
  if (!has_errors(diagnostics)) return;
  Neighbours neighbours(dialects, dialect);
  add_syntax_hints(diagnostics, files, Language(dialect, options.policies, {.files = files}));
  name_better_dialect(diagnostics, {}, neighbours, files, options);
}

}  // namespace snobol::check
