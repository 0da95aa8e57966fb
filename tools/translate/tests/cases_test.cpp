// Every conformance case into every dialect. It prints the table of docs/translation.md; with SNOBOL_SHOW_ALL set, it
// also shows each case that isn't right.
#include <cstdio>
#include <cstdlib>

#include "common/policy/settings.hpp"
#include "common/tests/catch.hpp"
#include "conformance/runner/loaded_case.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests {
namespace {

// Of a case's options only the policies count: the rest belong to the command line, not to the program.
Subject load_subject(const conformance::Case& where) {
  const conformance::LoadedCase loaded = conformance::load_case(where);
  const Dialect& dialect = dialects().named(where.dialect);
  Policies policies = dialect.policies();
  const std::vector<std::string>& options = loaded.header.options;
  for (std::size_t index = 0; index + 1 < options.size(); ++index) {
    if (options[index] == "--set") apply_setting(policies, options[index + 1]);
  }
  Trial trial{.input = loaded.input + loaded.data_after_end};
  const std::filesystem::path folder = where.beside(".files");
  std::error_code ignored;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, ignored)) {
    if (auto bytes = conformance::read_file(entry.path()))
      trial.files[entry.path().lexically_relative(folder).string()] = *bytes;
  }
  return {dialect, loaded.text, std::move(trial), policies, loaded.header.masks};
}

using Counts = std::map<Verdict, int>;

void print_table(std::map<std::pair<std::string, std::string>, Counts>& table) {
  std::string text = "| from | cases |";
  for (const Dialect* to : dialects().all()) text += snobol::format(" into `{}` |", to->name());
  text += "\n|---|---|";
  for (std::size_t column = 0; column < dialects().all().size(); ++column) text += "---|";
  for (const Dialect* from : dialects().all()) {
    Counts& own = table[{std::string(from->name()), std::string(from->name())}];
    text += snobol::format("\n| `{}` | {} |", from->name(),
                           own[Verdict::right] + own[Verdict::warned] + own[Verdict::refused]);
    for (const Dialect* to : dialects().all()) {
      Counts& counts = table[{std::string(from->name()), std::string(to->name())}];
      text +=
          snobol::format(" {} / {} / {} |", counts[Verdict::right], counts[Verdict::warned], counts[Verdict::refused]);
    }
  }
  std::puts(("Cases without syntax errors that are right / differ with a warning / are refused:\n" + text).c_str());
}

// The formatter keeps the core program, and has nothing to do a second time.
void check_formatting(const Subject& subject, const Dialect& dialect, const Judgement& formatted) {
  const Policies policies = dialect.policies();
  const Parsed again = subject.parse(dialect, policies, formatted.translation.text);
  if (!formatted.translation.diagnostics.empty() || has_errors(again.diagnostics)) return;
  CHECK(core::describe(again.program) == core::describe(subject.parsed().program));
  CHECK(translate(again, {dialect, dialect, policies}).text == formatted.translation.text);
}

}  // namespace

TEST_CASE("no conformance case is translated silently wrong", "[sweep]") {
  std::map<std::pair<std::string, std::string>, Counts> table;
  const bool shows_all = std::getenv("SNOBOL_SHOW_ALL") != nullptr;
  for (const conformance::Case& where :
       conformance::find_cases({SNOBOL_SOURCE_FOLDER "/conformance/cases"}, "", dialects())) {
    const Subject subject = load_subject(where);
    for (const Dialect* target : dialects().all()) {
      const std::string title = snobol::format("{} into {}", where.program.string(), target->name());
      INFO(title);
      const Judgement judgement = subject.translated_into(*target);
      INFO(judgement.report);
      if (has_errors(subject.parsed().diagnostics)) {
        CHECK(judgement.verdict == Verdict::refused);
        continue;
      }
      ++table[{where.dialect, std::string(target->name())}][judgement.verdict];
      if (shows_all && judgement.verdict != Verdict::right) {
        std::printf("=== %d %s\n%s", static_cast<int>(judgement.verdict), title.c_str(), judgement.report.c_str());
      }
      CHECK(judgement.verdict != Verdict::wrong);
      const bool has_assembly = where.dialect == "alc" && subject.parsed().program.attachment.has_value();
      if ((target->name() == "snobol4" && !has_assembly) || target->name() == where.dialect)
        CHECK(judgement.verdict != Verdict::refused);
      const bool has_own_policies = !conformance::load_case(where).header.options.empty();
      if (target->name() == where.dialect && !has_own_policies) check_formatting(subject, *target, judgement);
    }
  }
  print_table(table);
}

}  // namespace snobol::translation::tests
