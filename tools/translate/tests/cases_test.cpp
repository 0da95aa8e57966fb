// Every conformance case into every other dialect. A translation may differ only if it warns of, or assumes, a kind of
// thing that the case names, and no fewer may be right than the table of docs/translation.md says. It prints that
// table; with SNOBOL_SHOW_ALL set, it also shows each case that isn't right.
#include <cstdio>
#include <cstdlib>
#include <regex>

#include "common/policy/settings.hpp"
#include "common/tests/catch.hpp"
#include "conformance/runner/loaded_case.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests {
namespace {

// Of a case's options only the policies count: the rest belong to the command line, not to the program.
Subject load_subject(const conformance::Case& where, const conformance::LoadedCase& loaded) {
  const Dialect& dialect = dialects().named(where.dialect);
  Policies policies = dialect.policies();
  const std::vector<std::string>& options = loaded.header.options;
  for (std::size_t index = 0; index < options.size(); ++index) {
    policies.strings.utf8 |= options[index] == "--utf8";
    if (options[index] == "--set" && index + 1 < options.size()) apply_setting(policies, options[index + 1]);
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

struct Counts {
  int right = 0;
  int excused = 0;
  int refused = 0;
};
using Table = std::map<std::pair<const Dialect*, const Dialect*>, Counts>;

const std::string& manual() {
  static const std::string page = conformance::read_file(SNOBOL_SOURCE_FOLDER "/docs/translation.md").value();
  return page;
}

void print_table(Table& table) {
  std::string text = "| from |";
  for (const Dialect* to : dialects().all()) text += snobol::format(" into `{}` |", to->name());
  text += "\n|---|";
  for (std::size_t column = 0; column < dialects().all().size(); ++column) text += "---|";
  for (const Dialect* from : dialects().all()) {
    text += snobol::format("\n| `{}` |", from->name());
    for (const Dialect* to : dialects().all()) {
      const Counts& counts = table[{from, to}];
      text += from == to ? " |" : snobol::format(" {} / {} / {} |", counts.right, counts.excused, counts.refused);
    }
  }
  std::puts(("Cases without syntax errors that are right / differ as they say / are refused:\n" + text).c_str());
}

// The first number of each filled cell in the dialect's row.
std::vector<int> documented_right_counts(const Dialect& from) {
  std::smatch row;
  REQUIRE(std::regex_search(manual(), row, std::regex(snobol::format(R"(\| `{}` \|[ |]*\d+ / .*)", from.name()))));
  const std::regex cell(R"(\| (\d+) /)");
  std::vector<int> counts;
  for (std::sregex_iterator found(row[0].first, row[0].second, cell); found != std::sregex_iterator(); ++found)
    counts.push_back(std::stoi(found->str(1)));
  return counts;
}

void check_against_manual(Table& table) {
  for (const Dialect* from : dialects().all()) {
    const std::vector<int> documented = documented_right_counts(*from);
    REQUIRE(documented.size() + 1 == dialects().all().size());
    auto least = documented.begin();
    for (const Dialect* to : dialects().all()) {
      INFO(snobol::format("{} into {}", from->name(), to->name()));
      if (to != from) CHECK(table[{from, to}].right >= *least++);
    }
  }
}

void check_kinds_and_places(const Subject& subject, const Translation& translation) {
  const auto check_kind = [](const Diagnostic& said) {
    INFO(said.message);
    CHECK(manual().find(snobol::format("| `{}` |", said.kind)) != std::string::npos);
  };
  for (const Diagnostic& assumption : translation.assumptions) check_kind(assumption);
  for (const Diagnostic& warning : translation.diagnostics) {
    const auto is_same = [&](const Diagnostic& own) { return own.message == warning.message; };
    if (warning.severity != Severity::warning || ranges::any_of(subject.parsed().diagnostics, is_same)) continue;
    check_kind(warning);
    CHECK(warning.position.line != 0);
  }
}

void show(const std::string& title, const Judgement& judgement) {
  if (std::getenv("SNOBOL_SHOW_ALL") == nullptr || judgement.verdict == Verdict::right) return;
  std::string kinds;
  for (const std::string& kind : judgement.kinds()) kinds += ' ' + kind;
  std::printf("=== %s %s:%s\n%s", judgement.differs ? "differs" : "refused", title.c_str(), kinds.c_str(),
              judgement.report.c_str());
}

// Gives the kinds that its differing translations were told with.
std::set<std::string> try_case(const conformance::Case& where, const conformance::LoadedCase& loaded, Table& table) {
  const Dialect& source = dialects().named(where.dialect);
  const Subject subject = load_subject(where, loaded);
  std::set<std::string> kinds;
  for (const Dialect* target : dialects().all()) {
    if (target == &source) continue;
    const std::string title = snobol::format("{} into {}", where.program.string(), target->name());
    const Judgement judgement = subject.translated_into(*target);
    INFO(title + '\n' + judgement.report);
    if (has_errors(subject.parsed().diagnostics)) {
      CHECK(judgement.verdict == Verdict::refused);
      continue;
    }
    show(title, judgement);
    check_kinds_and_places(subject, judgement.translation);
    Counts& counts = table[{&source, target}];
    if (judgement.differs) {
      ++counts.excused;
      kinds.merge(judgement.kinds());
      CHECK(judgement.is_excused_by(loaded.header.excuses));
    } else {
      ++(judgement.verdict == Verdict::right ? counts.right : counts.refused);
      CHECK(judgement.verdict != Verdict::wrong);
    }
  }
  return kinds;
}

}  // namespace

TEST_CASE("no conformance case is translated silently wrong", "[sweep]") {
  Table table;
  for (const conformance::Case& where :
       conformance::find_cases({SNOBOL_SOURCE_FOLDER "/conformance/cases"}, "", dialects())) {
    const conformance::LoadedCase loaded = conformance::load_case(where);
    const std::set<std::string> kinds = try_case(where, loaded, table);
    for (const std::string& excuse : loaded.header.excuses) {
      INFO(snobol::format("{} no longer needs the excuse {}", where.program.string(), excuse));
      CHECK(kinds.contains(excuse));
    }
  }
  print_table(table);
  check_against_manual(table);
}

}  // namespace snobol::translation::tests
