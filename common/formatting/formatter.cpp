#include "common/formatting/formatter.hpp"

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/equal.hpp>

#include "common/formatting/internal/layout.hpp"
#include "common/formatting/internal/saved_text.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::formatting {
namespace {

Formatted refusal(std::string reason) { return {.refusal = std::move(reason)}; }

Formatted refusal_for_errors(Parsed parsed) {
  std::erase_if(parsed.diagnostics, [](const Diagnostic& one) { return one.severity != Severity::error; });
  return {.refusal = "it has syntax errors",
          .syntax_errors = std::move(parsed.diagnostics),
          .files = std::move(parsed.program.files)};
}

std::string without_blanks(std::string text) {
  std::erase_if(text, is_blank);
  return text;
}

// Programs can see their statements' numbers, so those count too.
bool is_same_program(const Parsed& before, const Parsed& after) {
  const auto number = &core::Statement::number;
  const auto message = &Diagnostic::message;
  return before.data == after.data && before.runnable == after.runnable &&
         ranges::equal(before.diagnostics, after.diagnostics, {}, message, message) &&
         ranges::equal(before.program.statements, after.program.statements, {}, number, number) &&
         core::describe(before.program) == core::describe(after.program);
}

}  // namespace

Formatted format_program(const Dialect& dialect, const std::string& name, std::string_view bytes,
                         const ParseOptions& options) {
  const Splitter* const splitter = dialect.splitter();
  if (splitter == nullptr) return refusal(snobol::format("the dialect {} has no formatter", dialect.name()));
  const SavedText saved(bytes);
  if (saved.encoded(saved.text()) != bytes) return refusal("it has half of a UTF-16 character");

  const auto source = std::make_shared<const SourceFile>(name, bytes);
  ParseOptions reading = options;
  reading.pedantic = reading.listing = false;
  Parsed parsed = dialect.parse(source, reading);
  if (has_errors(parsed.diagnostics)) {
    // The trouble may lie in an included file, which is no reason to refuse this one.
    reading.read_file = [](const std::string& /*path*/) { return std::optional<std::string>(""); };
    parsed = dialect.parse(source, reading);
  }
  if (ranges::any_of(parsed.program.statements, &core::Statement::erroneous)) {
    return refusal_for_errors(std::move(parsed));
  }

  const std::string text = saved.with_lines(*source, lay_out(*source, splitter->split(source, reading, parsed)));
  std::string result = saved.encoded(text);
  if (result == bytes) return {.bytes = std::move(result)};
  if (without_blanks(text) != without_blanks(saved.text()) ||
      !is_same_program(parsed, dialect.parse(std::make_shared<const SourceFile>(name, result), reading))) {
    return refusal("moving its fields would change what it means");
  }
  return {.bytes = std::move(result)};
}

}  // namespace snobol::formatting
