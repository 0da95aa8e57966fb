#include "tools/translate/translator.hpp"

#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/stable_sort.hpp>

#include "common/formatting/formatter.hpp"
#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "tools/translate/passes.hpp"
#include "tools/translate/rewrites/spellings.hpp"

namespace snobol::translation {
namespace {

Parsed read_back(const Dialect& dialect, const Policies& policies, const std::string& text) {
  return dialect.parse(std::make_shared<SourceFile>("translation", text), {.policies = policies});
}

// No fault of ours may pass for a translation.
void check_printed(Translation& translation, const Parsed& printed) {
  const auto error = ranges::find(printed.diagnostics, Severity::error, &Diagnostic::severity);
  if (error == printed.diagnostics.end()) return;
  translation.diagnostics.push_back(
      {Severity::error,
       {},
       snobol::format("the translation would not compile: {}", error->message),
       snobol::format("its line would be: {}", printed.program.files.front()->line(error->position.line))});
}

Translation format_program(const Parsed& parsed, const Request& request) {
  const SourceFile& source = *parsed.program.files.front();
  const auto read_included = [&](const std::string& path) -> std::optional<std::string> {
    const auto file = ranges::find(parsed.program.files, path, [](const auto& one) { return one->name(); });
    if (file == parsed.program.files.end()) return std::nullopt;
    return std::string((*file)->from_line((*file)->first_line()));
  };
  const std::string_view text = source.from_line(source.first_line() + (source.has_interpreter_line() ? 1 : 0));
  formatting::Formatted formatted = formatting::format_program(
      request.to, source.name(), text, {.policies = request.policies, .read_file = read_included});
  if (formatted.bytes) return {.text = std::move(*formatted.bytes)};
  return {.diagnostics = {{Severity::error, {}, "not formatted: " + formatted.refusal}}};
}

// A dialect that gives the formatter no splitter is printed afresh.
Translation reprint_program(const Parsed& parsed, const Request& request, const Printer& printer) {
  if (request.to.splitter() != nullptr) return format_program(parsed, request);
  Translation translation{.diagnostics = printer.review(parsed.program)};
  core::Program program = parsed.program;
  restore_spellings(program, request.policies.names);
  translation.text = printer.print({.program = program, .data = parsed.data, .own_source = true});
  if (parsed.program.files.size() == 1)
    check_printed(translation, read_back(request.to, request.policies, translation.text));
  return translation;
}

// A routine that looks a character up in the alphabet knows only the first 256.
bool searches_alphabet(const core::Program& program, const core::Program& original) {
  const auto count = [](const core::Program& one) {
    std::size_t uses = 0;
    for (const core::Statement& statement : one.statements) {
      core::for_each_expression(statement, [&](const core::Expression& whole) {
        core::for_each_node(whole, [&](const core::Expression& node) {
          uses += node.kind == core::Kind::keyword && node.text == "ALPHABET" ? 1 : 0;
        });
      });
    }
    return uses;
  };
  return count(program) > count(original);
}

// Rewrites for another family take sets and literals apart byte by byte.
void keep_code_points(Draft& draft, const core::Program& original) {
  if (!draft.same_family || searches_alphabet(draft.program, original)) {
    draft.diagnostics.push_back({Severity::error,
                                 {},
                                 snobol::format("--utf8 can't be kept in this translation into {}", draft.target_name),
                                 "translate without it, and a character is a byte in both programs"});
  } else if (!draft.program.statements.empty()) {
    std::vector<core::CommentLine>& comments = draft.program.statements.front().comments;
    comments.insert(comments.begin(), " Run this program with --utf8, as its original was.");
    draft.assume("characters", "it is run with --utf8");
  }
}

Translation carry_program(const Parsed& parsed, const Request& request, const Printer& printer) {
  Draft draft(parsed.program, request.policies, target_policies(request), printer, request.idiomatic);
  draft.data = parsed.data;
  draft.target_name = request.to.name();
  run_passes(draft, *request.from.translation(), request.checks_passes);
  if (request.policies.strings.utf8) keep_code_points(draft, parsed.program);

  Translation translation{.diagnostics = std::move(draft.diagnostics),
                          .dropped = draft.dropped(),
                          .assumptions = std::move(draft.assumptions)};
  if (has_errors(translation.diagnostics)) return translation;
  translation.text = printer.print({.program = draft.program,
                                    .data = draft.same_family ? draft.data : "",
                                    .fold_case = draft.target.names.fold_case,
                                    .origins = &translation.origins});
  draft.program = {};  // Reading the text back takes as much memory again.
  check_printed(translation, read_back(request.to, request.to.policies(), translation.text));
  return translation;
}

}  // namespace

Policies target_policies(const Request& request) {
  Policies policies = request.to.policies();
  policies.strings.utf8 = request.policies.strings.utf8;
  return policies;
}

Translation translate(const Parsed& parsed, const Request& request) {
  if (request.from.translation() == nullptr) {
    throw UsageError(snobol::format("programs in {} can't be translated: that dialect doesn't describe its functions",
                                    request.from.name()));
  }
  const Printer* printer = request.to.translation() != nullptr ? request.to.translation()->printer() : nullptr;
  if (printer == nullptr)
    throw UsageError(
        snobol::format("nothing can be translated into {}: that dialect has no printer", request.to.name()));
  if (has_errors(parsed.diagnostics)) return {.diagnostics = parsed.diagnostics};

  const bool formats = &request.from == &request.to;
  Translation translation =
      formats ? reprint_program(parsed, request, *printer) : carry_program(parsed, request, *printer);
  if (!formats && !parsed.runnable) {
    translation.diagnostics.push_back({Severity::warning,
                                       parsed.program.end.position,
                                       "the original asks not to be run, and the translation doesn't",
                                       {},
                                       "control-lines"});
  }
  translation.diagnostics.insert(translation.diagnostics.begin(), parsed.diagnostics.begin(), parsed.diagnostics.end());
  ranges::stable_sort(translation.diagnostics, {},
                      [](const Diagnostic& one) { return std::pair(one.position.file, one.position.line); });
  if (has_errors(translation.diagnostics)) translation.text.clear();
  translation.origins.resize(static_cast<std::size_t>(ranges::count(translation.text, '\n')));
  return translation;
}

}  // namespace snobol::translation
