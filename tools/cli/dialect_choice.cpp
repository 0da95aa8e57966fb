#include "tools/cli/dialect_choice.hpp"

#include <unistd.h>

#include <filesystem>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>

#include "common/policy/settings.hpp"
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

bool names_plain_file(const std::string& word) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(word, ignored);
}

// The words of `snobol run`, as they are understood if the program is in one dialect.
struct Reading {
  std::vector<std::string> words = {};  // With that dialect's own options put into ours.
  bool has_own_options = false;
  std::string dialect_flag = {};
  std::string program = {};
  std::optional<std::string> refusal = {};
};

// Where -e is also the dialect's own flag, it is ours only if statements follow it.
bool is_statements_option(const Command& command, std::size_t place) {
  const std::vector<std::string>& words = command.words;
  if (words[place] != "-e" || place + 1 == words.size() || words[place + 1].starts_with('-')) return false;
  return named_by_command(command) == nullptr ? !names_plain_file(words[place + 1])
                                              : words[place + 1].find(' ') != std::string::npos;
}

Reading read_as(const Command& command, const Dialect& dialect, const Options& own) {
  constexpr std::string_view joined_flag = "--dialect=";
  const std::vector<std::string>& words = command.words;
  Reading reading;
  std::size_t place = 0;
  for (; place < words.size() && words[place].size() > 1 && words[place].front() == '-' && words[place] != "--";
       ++place) {
    const std::string& word = words[place];
    std::optional<std::vector<std::string>> others;
    try {
      if (!is_statements_option(command, place)) others = dialect.explain_option(word);
    } catch (const UsageError& error) {
      reading.refusal = error.what();
      others.emplace();
    }
    reading.has_own_options |= others.has_value();
    if (!others) {
      others = {word};
      if (place + 1 < words.size() && own.takes_next_word(word)) others->push_back(words[++place]);
    }
    if (word == "--dialect") reading.dialect_flag = words[place];
    if (word.starts_with(joined_flag)) reading.dialect_flag = word.substr(joined_flag.size());
    reading.words.insert(reading.words.end(), others->begin(), others->end());
  }
  reading.words.insert(reading.words.end(), words.begin() + static_cast<std::ptrdiff_t>(place), words.end());
  if (place < words.size()) reading.program = words[place];
  return reading;
}

// Only a plain file is looked into, since the word may turn out to be some option's value.
bool chooses(const Command& command, const Reading& reading, const Dialect& dialect) {
  if (!reading.dialect_flag.empty()) return command.dialects.find(reading.dialect_flag) == &dialect;
  const Dialect* commented = names_plain_file(reading.program)
                                 ? named_by_comment(command.dialects, peek_at_source(command, reading.program))
                                 : nullptr;
  return commented == &dialect || named_by_command(command) == &dialect;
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
  if (const Dialect* dialect = may_read ? named_by_comment(dialects, peek_at_source(command, path)) : nullptr)
    return *dialect;
  if (const Dialect* dialect = named_by_command(command)) return *dialect;
  const Dialect& chosen = dialects.choose("", path);
  mention_likely_dialect(dialects, chosen, path);
  return chosen;
}

void explain_options(Command& command, const Options& own) {
  for (const Dialect* dialect : command.dialects.all()) {
    Reading reading = read_as(command, *dialect, own);
    if (!reading.has_own_options || !chooses(command, reading, *dialect)) continue;
    if (reading.refusal) throw UsageError(*reading.refusal);
    command.words = std::move(reading.words);
    return;
  }
}

}  // namespace snobol::cli
