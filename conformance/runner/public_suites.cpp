#include "conformance/runner/public_suites.hpp"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace snobol::conformance {
namespace {

// The .ref has xxx for what varies. The dumps in such files were made without the keyword that blocks add.
void add_implied_masks(LoadedCase& loaded) {
  std::vector<std::string>& masks = loaded.header.masks;
  const auto mentions = [&](std::string_view text) { return loaded.reference.find(text) != std::string::npos; };
  if (mentions("time = xxx")) masks.emplace_back("time = (xxx|[0-9.e+-]+)$");
  if (mentions("&MAXLNGTH = xxx")) masks.emplace_back(R"(^&MAXLNGTH = (xxx|\d+)$|^&FILL = ' '\n)");
}

// The case runs in a scratch folder, so each path of a list is made to start from the suite's own.
std::string paths_from(const std::filesystem::path& home, const std::string& list) {
  std::istringstream paths(list);
  std::string rooted;
  for (std::string path; std::getline(paths, path, ':');)
    rooted += (rooted.empty() ? "" : ":") + (home / path).string();
  return rooted;
}

void add_listed_word(LoadedCase& loaded, const std::filesystem::path& home, const std::string& word) {
  if (word.starts_with("-I") || word.starts_with("-L")) {
    loaded.header.options.push_back(word.substr(0, 2) + paths_from(home, word.substr(2)));
  } else if (word.starts_with("SNOPATH=") || word.starts_with("SNOBOL_PRELOAD_PATH=")) {
    const std::size_t value = word.find('=') + 1;
    loaded.environment.push_back(word.substr(0, value) + paths_from(home, word.substr(value)));
  }
}

// Each line is a kind of test, any options and variables, and the program's name.
void add_listed_settings(LoadedCase& loaded) {
  const std::filesystem::path home = std::filesystem::absolute(loaded.where.program).parent_path();
  std::istringstream lines(read_file(home / "tests.in").value_or(""));
  for (std::string line; std::getline(lines, line);) {
    std::istringstream text(line);
    const std::vector<std::string> words(std::istream_iterator<std::string>(text), {});
    if (words.empty() || line.starts_with('#') || words.back() != loaded.where.program.filename().string()) continue;
    for (const std::string& word : words) add_listed_word(loaded, home, word);
    return;
  }
}

}  // namespace

void apply_suite_customs(LoadedCase& loaded) {
  add_implied_masks(loaded);
  add_listed_settings(loaded);
  loaded.may_add_line_end = !loaded.reference.empty() && !loaded.reference.ends_with('\n');
}

}  // namespace snobol::conformance
