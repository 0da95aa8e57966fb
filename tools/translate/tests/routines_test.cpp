// The files of run-time routines, and how they are fitted to their settings.
#include <filesystem>

#include "common/tests/catch.hpp"
#include "common/translation/internal/settings.hpp"
#include "conformance/runner/files.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests {
namespace {

std::string fitted_body(std::string_view text, const Settings& settings) {
  std::string body;
  for (const Routine& routine : fit_routines(text, settings)) {
    for (const Statement& statement : routine.body) body += core::describe(statement) + '\n';
  }
  return body;
}

void check_routine(const Routine& routine) {
  INFO(routine.declaration.name);
  for (const auto* names : {&routine.declaration.parameters, &routine.declaration.locals}) {
    for (const std::string& name : *names) CHECK(name.size() > std::string_view("#A").size());
  }
  std::set<std::string> labels;
  for (const Statement& statement : routine.body) labels.insert(statement.label);
  for (const Statement& statement : routine.body) {
    visit_names(statement, [&](const Expression& name, Role role) {
      if (role == Role::label && is_made_up(name.text)) CHECK(labels.contains(name.text));
    });
  }
  for (const std::string& words : routine.assumptions) CHECK(words.starts_with('['));
  for (const std::string& words : routine.warnings)
    CHECK((words.starts_with('[') || routine.form == Routine::Form::missing));
}

}  // namespace

TEST_CASE("every routine parses, has whole-word names and its own labels, and gives its warnings kinds") {
  int files = 0;
  for (const char* part : {"/common", "/dialects", "/tools"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(std::string(SNOBOL_SOURCE_FOLDER) + part)) {
      if (entry.path().extension() != ".routines") continue;
      INFO(entry.path().string());
      ++files;
      const std::vector<Routine> routines = read_routines(conformance::read_file(entry.path()).value());
      CHECK(!routines.empty());
      for (const Routine& routine : routines) check_routine(routine);
    }
  }
  CHECK(files >= 10);
}

TEST_CASE("a routine loses what its settings make unreachable") {
  constexpr std::string_view text = R"(
function CUT(TEXT) SPARE
        @cuts :F(DONE)
        TEXT ? (length(@width) . SPARE) :F(DONE)
        TEXT = SPARE
DONE    CUT = TEXT :(RETURN))";
  CHECK(fitted_body(text, {{"cuts", false}, {"width", 3}}) == "#CUT: #CUT = #TEXT goto !RETURN\n");
  CHECK(fit_routines(text, {{"cuts", false}, {"width", 3}}).front().declaration.locals.empty());
  CHECK(
      fitted_body(text, {{"cuts", true}, {"width", 3}}) ==
      "#CUT: #TEXT ? (capture (length 3) #SPARE) failure #CUT_1\n#TEXT = #SPARE\n#CUT_1: #CUT = #TEXT goto !RETURN\n");
  CHECK_THROWS_AS(fit_routines(text, {{"cuts", true}}), std::logic_error);
}

TEST_CASE("a routine exists only when its condition holds") {
  constexpr std::string_view text = "macro WAY() 'up'\nwhen @rises\nmacro WAY() 'down'\nwhen negation(@rises)";
  CHECK(fitted_body(text, {{"rises", true}}) == "\"up\"\n");
  CHECK(fitted_body(text, {{"rises", false}}) == "\"down\"\n");
}

}  // namespace snobol::translation::tests
