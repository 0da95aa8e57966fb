#include "tools/check/typed_text.hpp"

#include "tools/check/text.hpp"

namespace snobol::check {
namespace {

// Such as `'A' = 'B'` or `LEN(1) =`, which is what remains of a replacement when its subject is taken for a label.
bool lacks_subject(const core::Statement& statement, const Language& language) {
  if (!statement.subject) return false;
  const core::Expression& subject = *statement.subject;
  if (subject.is_literal()) return statement.replacement || !statement.pattern;
  const engine::KnownFunction* function = subject.kind == core::Kind::call ? language.builtin(subject.text) : nullptr;
  return function != nullptr && function->operation >= core::Operation::length &&
         function->operation <= core::Operation::fenced;
}

}  // namespace

bool needs_leading_blank(const Language& language, std::string_view line) {
  if (line.empty() || is_blank(line.front()) || language.style().ends_label_with_colon) return false;
  const std::string indented = ' ' + std::string(line);
  const std::string_view word = leading_word(line);
  const Parsed parsed = language.parse(line);
  if (has_errors(parsed.diagnostics)) {
    const std::string_view rest = trim_left(line.substr(word.size()));
    const bool has_operator_next = !rest.empty() && is_one_of(rest.front(), "=+-*^|?<>!");
    const bool is_other_line = is_one_of(line.front(), "+-") || word == "." || equal_ignoring_case(word, "$SCF");
    return !is_other_line && (language.accepts(indented) || has_operator_next || leading_name(word) != word);
  }
  if (parsed.program.statements.empty()) return false;
  const core::Statement& statement = parsed.program.statements.front();
  if (statement.label.empty()) return false;
  const bool is_element = word.find_first_of("<[") != std::string_view::npos && !statement.subject;
  return looks_like_statement(word) || is_element || (lacks_subject(statement, language) && language.accepts(indented));
}

std::string complete_program(const Dialect& dialect, const ParseOptions& options,
                             const std::vector<std::string>& texts) {
  const Language language(dialect, options.policies, core::Program());
  std::string program;
  bool is_continued = false;
  bool has_ended = false;
  for (const std::string& text : texts) {
    const SourceFile lines("", text);
    for (std::uint32_t number = 1; number <= lines.last_line(); ++number) {
      const std::string_view line = lines.line(number);
      if (!is_continued && !has_ended && needs_leading_blank(language, line)) program += ' ';
      program.append(line) += '\n';
      is_continued = line.ends_with('\\');
      has_ended = has_ended || equal_ignoring_case(leading_word(line), dialect.shell().end_word);
    }
  }
  const auto complaints = [&](const std::string& text) {
    return dialect.parse(std::make_shared<const SourceFile>("", text), options).diagnostics.size();
  };
  const std::string ended = program + std::string(dialect.shell().end_word) + '\n';
  return complaints(ended) < complaints(program) ? ended : program;
}

}  // namespace snobol::check
