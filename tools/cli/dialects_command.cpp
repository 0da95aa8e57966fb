#include <range/v3/algorithm/find.hpp>

#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/policy_meanings.hpp"

namespace snobol::cli {
namespace {

using Row = std::vector<std::string>;

void print_table(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column)
      widths[column] = std::max(widths[column], row[column].size());
  }
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column)
      line += snobol::format("{:<{}}  ", row[column], widths[column]);
    print(snobol::format("{}\n", trim_right(line)));
  }
}

std::vector<Row> descriptions(const std::vector<const Dialect*>& dialects) {
  std::vector<Row> rows = {{"dialect", "extensions", "language"}};
  for (const Dialect* dialect : dialects) {
    std::string extensions;
    for (const std::string_view extension : dialect->extensions()) extensions += snobol::format("{} ", extension);
    rows.push_back({std::string(dialect->name()), extensions, std::string(dialect->description())});
  }
  return rows;
}

std::vector<Row> policies_side_by_side(const std::vector<const Dialect*>& dialects) {
  std::vector<Row> rows = {{"policy"}};
  for (const Dialect* dialect : dialects) {
    const std::size_t column = rows.front().size();
    rows.front().emplace_back(dialect->name());
    for (const Setting& setting : describe_policies(dialect->policies())) {
      auto row = ranges::find(rows, setting.key, [](const Row& one) { return one.front(); });
      if (row == rows.end()) row = rows.insert(row, Row(dialects.size() + 1, "-"));
      row->front() = setting.key;
      (*row)[column] = setting.value;
    }
  }
  return rows;
}

}  // namespace

int dialects_command(Command& command) {
  Options options("snobol dialects [D...]",
                  "Shows the dialects and their policies, which `snobol run --set KEY=VALUE` overrides.");
  std::vector<const Dialect*> dialects;
  for (const std::string& name : command.parse(options)) dialects.push_back(&command.dialects.named(name));
  if (dialects.empty()) dialects = command.dialects.all();
  print_table(descriptions(dialects));
  print("\n");
  const std::vector<Row> policies = policies_side_by_side(dialects);
  print_table(policies);
  print("\nWhat the keys mean. `--set KEY=VALUE` overrides one, and for a length or a count 0 is no limit.\n");
  std::vector<Row> meanings;
  for (const Row& row : std::span(policies).subspan(1))
    meanings.push_back({row.front() + ':', std::string(meaning_of_policy(row.front()))});
  print_table(meanings);
  return 0;
}

}  // namespace snobol::cli
