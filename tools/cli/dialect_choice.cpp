#include "tools/cli/dialect_choice.hpp"

#include <unistd.h>

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/cli/loading.hpp"

namespace snobol::cli {
namespace {

const Dialect* named_by_command(const Command& command) {
  if (command.line.empty()) return nullptr;
  const std::string_view name = std::string_view(command.line.front()).substr(command.line.front().rfind('/') + 1);
  for (const Dialect* dialect : command.dialects.all()) {
    if (dialect->name() == name || ranges::contains(dialect->command_names(), name)) return dialect;
  }
  return nullptr;
}

void mention_likely_dialect(const DialectRegistry& dialects, const Dialect& chosen, std::string_view path) {
  const auto is_its_extension = [&](std::string_view extension) {
    return path.size() > extension.size() &&
           equal_ignoring_case(path.substr(path.size() - extension.size()), extension);
  };
  for (const Dialect* other : dialects.all()) {
    if (!ranges::any_of(other->likely_extensions(), is_its_extension) || isatty(STDERR_FILENO) == 0) continue;
    print_error(
        snobol::format("{}: note: this is read as {}; --dialect {} or a comment `* dialect: {}` chooses that one\n",
                       path, chosen.name(), other->name(), other->name()));
  }
}

bool takes_next_word(std::string_view option) {
  constexpr auto with_values =
      std::to_array<std::string_view>({"--dialect", "--set", "--file", "--max-memory", "--max-steps", "--listing",
                                       "--emit", "--plugin", "-I", "-L", "-u"});
  return ranges::contains(with_values, option);
}

// Calls `visit` with the place of each option before the program's name. It gives how many words then stand there.
template <typename Visit>
void for_each_option(const std::vector<std::string>& words, const Visit& visit) {
  for (std::size_t place = 0;
       place < words.size() && words[place].size() > 1 && words[place].front() == '-' && words[place] != "--";) {
    const std::size_t values = takes_next_word(words[place]) ? 1 : 0;
    place += visit(place) + values;
  }
}

}  // namespace

// A comment that names no dialect is only a comment.
const Dialect* named_by_comment(const DialectRegistry& dialects, std::string_view bytes) {
  constexpr std::string_view key = "dialect:";
  constexpr std::size_t most_bytes = 8192;
  const SourceFile start("", bytes.substr(0, most_bytes));
  for (std::uint32_t number = 1; number <= std::min(start.last_line(), 5U); ++number) {
    const std::string_view line = start.line(number);
    if (!line.starts_with('*') && !line.starts_with(';')) continue;
    const std::string_view words = trim(line.substr(1));
    if (!equal_ignoring_case(words.substr(0, key.size()), key)) continue;
    if (const Dialect* dialect = dialects.find(trim(words.substr(key.size())))) return dialect;
  }
  return nullptr;
}

const Dialect& choose_dialect(const Command& command, std::string_view flag, const std::string& path, bool may_read) {
  const DialectRegistry& dialects = command.dialects;
  if (!flag.empty()) return dialects.named(flag);
  if (const Dialect* dialect = may_read ? named_by_comment(dialects, peek_at_source(path)) : nullptr) return *dialect;
  if (const Dialect* dialect = named_by_command(command)) return *dialect;
  const Dialect& chosen = dialects.choose("", path);
  mention_likely_dialect(dialects, chosen, path);
  return chosen;
}

void explain_options(Command& command) {
  constexpr std::string_view joined_flag = "--dialect=";
  std::vector<std::string>& words = command.words;
  const Dialect* dialect = named_by_command(command);
  for_each_option(words, [&](std::size_t place) -> std::size_t {
    if (words[place] == "--dialect" && place + 1 < words.size()) dialect = command.dialects.find(words[place + 1]);
    if (words[place].starts_with(joined_flag)) dialect = command.dialects.find(words[place].substr(joined_flag.size()));
    return 1;
  });
  if (dialect == nullptr) return;
  for_each_option(words, [&](std::size_t place) -> std::size_t {
    const std::optional<std::vector<std::string>> others = dialect->explain_option(words[place]);
    if (!others) return 1;
    words.insert(words.erase(words.begin() + static_cast<std::ptrdiff_t>(place)), others->begin(), others->end());
    return others->size();
  });
}

}  // namespace snobol::cli
