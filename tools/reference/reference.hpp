// A dialect's reference: an entry for each function, keyword, operator, statement form and error. The entries are
// written once, in dialects/NAME/reference, and feed `snobol doc`, the pages, the shell's help and an editor's hover.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "common/dialect/dialect.hpp"

namespace snobol::reference {

// In the order of a page's sections.
enum class Kind : std::uint8_t { statement, control, label, operation, variable, command, function, keyword, error };

struct KindWords {
  std::string_view word;  // Starts an entry's heading.
  std::string_view section;
};

constexpr auto kind_words = std::to_array<KindWords>({
    {"statement", "Statements"},
    {"control", "Control lines"},
    {"label", "Labels"},
    {"operator", "Operators"},
    {"variable", "Variables"},
    {"command", "Commands"},
    {"function", "Functions"},
    {"keyword", "Keywords"},
    {"error", "Errors"},
});

constexpr const KindWords& words_of(Kind kind) { return kind_words.at(static_cast<std::size_t>(kind)); }

// The other kinds are sorted, by number and title.
constexpr bool keeps_written_order(Kind kind) {
  return kind == Kind::statement || kind == Kind::label || kind == Kind::operation;
}

// Each text but `options` is whole lines.
struct Example {
  std::string program = {};  // Empty if the entry has no example.
  std::string options = {};  // Of `snobol run`.
  std::map<std::string, std::string> files = {};
  std::string input = {};
  std::string output = {};
  std::string error = {};  // Each line is a part of what goes to standard error.
};

struct Entry {
  Kind kind = Kind::statement;
  std::vector<std::string> names = {};  // Its title first. A keyword's has its ampersand.
  int number = 0;                       // Of an error; 0 if it has none.
  std::vector<std::string> forms = {};
  std::string text = {};  // One paragraph, with code between backquotes.
  Example example = {};

  const std::string& title() const { return names.front(); }
};

using Entries = std::vector<const Entry*>;

class Reference {
 public:
  explicit Reference(const Dialect& dialect) : Reference(dialect.name(), dialect.reference()) {}
  Reference(std::string_view dialect_name, const std::vector<std::string_view>& texts);

  const std::string& dialect_name() const { return dialect_name_; }

  // In the order of a page.
  const std::vector<Entry>& entries() const { return entries_; }

  // The lines of the texts that made no sense, each as a message.
  const std::vector<std::string>& problems() const { return problems_; }

  // The entries that have this name, in either case.
  Entries find(std::string_view name) const;

  // What a person may mean by these words. An error may be given by its number or by a part of its message, a function
  // with brackets, and any name without the &, . or - that starts it.
  Entries search(std::string_view words) const;

  // Up to three names that are spelt almost the same.
  std::vector<std::string> nearest(std::string_view name) const;

 private:
  std::string dialect_name_;
  std::vector<Entry> entries_;
  std::vector<std::string> problems_;
};

}  // namespace snobol::reference
