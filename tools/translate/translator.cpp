#include "tools/translate/translator.hpp"

#include <algorithm>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"
#include "tools/translate/rewrites/spellings.hpp"

namespace snobol::translation {
namespace {

Renaming make_up_for_differences(Draft& draft) {
  if (draft.source.matching.anchored != (draft.target.matching.anchored && draft.abilities.anchor_mode)) {
    draft.setup.push_back(assignment(core::keyword("ANCHOR"), core::integer(draft.source.matching.anchored ? 1 : 0)));
  }
  make_calls_first(draft);
  resolve_operations(draft);
  inline_patterns(draft);
  expose_results(draft);
  const Values values(draft);
  prune_back_references(draft, values);
  compare_as_text(draft, values);
  Renaming renaming = plan_renaming(draft, values);
  write_name_routines(draft, values, renaming);
  make_transfers_explicit(draft, values);
  keep_records(draft, values);
  keep_string_limits(draft, values);
  keep_arithmetic(draft, values);
  map_computed_names(draft, values, renaming);
  return renaming;
}

// A routine may need an operation that the target lacks, which is another routine.
void supply_routines(Draft& draft) {
  do {
    link_routines(draft);
  } while (replace_missing_operations(draft));
  flatten_control(draft);
  simplify_patterns(draft);
}

// The first statement holds only the heading.
void set_prologue_apart(core::Program& program) {
  const auto own =
      std::ranges::find_if(program.statements, [](const Statement& statement) { return statement.position.line != 0; });
  const bool has_prologue = own - program.statements.begin() > 1 || !program.functions.empty();
  if (own == program.statements.end() || !has_prologue || (!own->comments.empty() && !own->comments.front())) return;
  own->comments.insert(own->comments.begin(), std::nullopt);
}

void bring_within_reach(Draft& draft, const Renaming& renaming) {
  replace_subroutines(draft);
  remove_bounds(draft);
  settle_definitions(draft);
  supply_routines(draft);
  remove_anchor_mode(draft);
  compile_patterns(draft, renaming);
  supply_routines(draft);
  polish_patterns(draft);
  save_results(draft);
  read_names_in_order(draft);
  link_routines(draft);
  refuse_the_rest(draft);
  split_literals(draft);
  if (has_errors(draft.diagnostics)) return;
  flatten_operands(draft);
  save_temporaries(draft);
  replace_calls(draft);
  tidy(draft);
  supply_labels(draft);
  tidy(draft);
  spell_names(draft, renaming);
  write_definitions(draft);
  set_prologue_apart(draft.program);
}

Parsed read_back(const Dialect& dialect, const Policies& policies, const std::string& text) {
  return dialect.parse(std::make_shared<SourceFile>("translation", text), {.policies = policies});
}

// No fault of ours may pass for a translation.
void check_printed(Translation& translation, const Parsed& printed) {
  const auto error = std::ranges::find(printed.diagnostics, Severity::error, &Diagnostic::severity);
  if (error == printed.diagnostics.end()) return;
  translation.diagnostics.push_back(
      {Severity::error,
       {},
       snobol::format("the translation would not compile: {}", error->message),
       snobol::format("its line would be: {}", printed.program.files.front()->line(error->position.line))});
}

Translation format_program(const Parsed& parsed, const Request& request, const Printer& printer) {
  Translation translation{.diagnostics = printer.review(parsed.program)};
  core::Program program = parsed.program;
  restore_spellings(program, request.policies.names);
  translation.text = printer.print({.program = program, .data = parsed.data, .own_source = true});
  if (parsed.program.files.size() == 1)
    check_printed(translation, read_back(request.to, request.policies, translation.text));
  return translation;
}

Translation carry_program(const Parsed& parsed, const Request& request, const Printer& printer) {
  Draft draft(parsed.program, request.policies, request.to.policies(), printer, request.idiomatic);
  draft.data = parsed.data;
  draft.target_name = request.to.name();
  draft.add_routines(shared_library());
  draft.add_routines(printer.library());
  complete_file_verbs(draft);
  neutralize_labels(draft);
  request.from.translation()->explain(draft);
  bring_within_reach(draft, make_up_for_differences(draft));

  Translation translation{.diagnostics = std::move(draft.diagnostics), .dropped = draft.dropped()};
  if (has_errors(translation.diagnostics)) return translation;
  translation.text = printer.print(
      {.program = draft.program, .data = draft.kin ? draft.data : "", .fold_case = draft.target.names.fold_case});
  check_printed(translation, read_back(request.to, request.to.policies(), translation.text));
  return translation;
}

}  // namespace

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
      formats ? format_program(parsed, request, *printer) : carry_program(parsed, request, *printer);
  if (!formats && !parsed.runnable) {
    translation.diagnostics.push_back({Severity::warning, parsed.program.end.position,
                                       "the original asks not to be run, and the translation doesn't"});
  }
  translation.diagnostics.insert(translation.diagnostics.begin(), parsed.diagnostics.begin(), parsed.diagnostics.end());
  std::ranges::stable_sort(translation.diagnostics, {},
                           [](const Diagnostic& one) { return std::pair(one.position.file, one.position.line); });
  if (has_errors(translation.diagnostics)) translation.text.clear();
  return translation;
}

}  // namespace snobol::translation
