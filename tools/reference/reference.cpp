#include "tools/reference/reference.hpp"

#include <algorithm>
#include <charconv>
#include <tuple>

#include "common/text/characters.hpp"
#include "common/text/nearest.hpp"
#include "tools/reference/entry_reader.hpp"

namespace snobol::reference {
namespace {

std::string_view without_mark(std::string_view name) {
  const bool is_marked = name.size() > 1 && is_letter(name[1]) && (name[0] == '&' || name[0] == '.' || name[0] == '-');
  return is_marked ? name.substr(1) : name;
}

// Errors that have a number come before those that have none.
bool comes_before(const Entry& left, const Entry& right) {
  if (left.kind != right.kind || keeps_written_order(left.kind)) return left.kind < right.kind;
  const auto key = [](const Entry& entry) {
    return std::tuple(entry.number == 0, entry.number, upper_case(without_mark(entry.title())));
  };
  return key(left) < key(right);
}

template <typename Test>
Entries entries_with_name(const std::vector<Entry>& entries, const Test& test) {
  Entries found;
  for (const Entry& entry : entries) {
    const auto passes = [&](const std::string& name) { return test(entry, name); };
    if (std::any_of(entry.names.begin(), entry.names.end(), passes)) found.push_back(&entry);
  }
  return found;
}

// Of "24", "error 24" or "error #024"; 0 for anything else.
int error_number_in(std::string_view words) {
  constexpr std::string_view prefix = "error";
  if (equal_ignoring_case(words.substr(0, prefix.size()), prefix)) words = trim(words.substr(prefix.size()));
  if (words.starts_with('#')) words.remove_prefix(1);
  int number = 0;
  const auto [end, error] = std::from_chars(words.data(), words.data() + words.size(), number);
  return end == words.data() + words.size() ? number : 0;
}

}  // namespace

Reference::Reference(std::string_view dialect_name, const std::vector<std::string_view>& texts)
    : dialect_name_(dialect_name) {
  for (const std::string_view text : texts) read_entries(text, dialect_name, entries_, problems_);
  std::stable_sort(entries_.begin(), entries_.end(), comes_before);
}

Entries Reference::find(std::string_view name) const {
  return entries_with_name(entries_,
                           [&](const Entry&, std::string_view own) { return equal_ignoring_case(own, name); });
}

Entries Reference::search(std::string_view words) const {
  words = trim(words);
  if (const int number = error_number_in(words)) {
    return entries_with_name(entries_, [&](const Entry& entry, std::string_view) { return entry.number == number; });
  }
  Entries found = entries_with_name(entries_, [&](const Entry&, std::string_view own) {
    return equal_ignoring_case(own, words) || equal_ignoring_case(without_mark(own), words);
  });
  if (!found.empty() || words.empty()) return found;
  if (words.size() > 2 && words.ends_with("()") && is_alphanumeric(words[words.size() - 3])) {
    found = search(words.substr(0, words.size() - 2));
    std::erase_if(found, [](const Entry* entry) { return entry->kind != Kind::function; });
    return found;
  }
  if (words.find(' ') == std::string_view::npos) return found;  // One word is more likely a name that is misspelt.
  const std::string wanted = upper_case(words);
  return entries_with_name(entries_, [&](const Entry& entry, std::string_view own) {
    const std::string message = upper_case(own);
    return entry.kind == Kind::error &&
           (message.find(wanted) != std::string::npos || wanted.find(message) != std::string::npos);
  });
}

std::vector<std::string> Reference::nearest(std::string_view name) const {
  constexpr std::size_t most_names = 3;
  constexpr std::size_t longest_name = 80;
  if (name.size() > longest_name) return {};
  const std::string wanted = upper_case(without_mark(name));
  std::size_t best = wanted.size() <= 2 ? 0 : wanted.size() <= 4 ? 1 : 2;
  std::vector<std::string> names;
  for (const Entry& entry : entries_) {
    for (const std::string& own : entry.names) {
      const std::size_t distance = spelling_distance(wanted, upper_case(without_mark(own)));
      if (distance > best) continue;
      if (distance < best) names.clear();
      best = distance;
      if (names.size() < most_names && std::count(names.begin(), names.end(), own) == 0) names.push_back(own);
    }
  }
  return names;
}

}  // namespace snobol::reference
