#include "tools/reference/entry_reader.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::reference {
namespace {

std::optional<Kind> kind_called(std::string_view word) {
  for (std::size_t index = 0; index < kind_words.size(); ++index) {
    if (kind_words.at(index).word == word) return static_cast<Kind>(index);
  }
  return std::nullopt;
}

// Takes a list such as [one two] off the front of the line. True if there is none, or it names the dialect.
bool take_condition(std::string_view& line, std::string_view dialect_name) {
  if (!line.starts_with('[')) return true;
  std::string_view names = take_until(line, ']').substr(1);
  if (line.starts_with(' ')) line.remove_prefix(1);
  while (!names.empty()) {
    if (take_until(names, ' ') == dialect_name) return true;
  }
  return false;
}

Entry start_entry(Kind kind, std::string_view heading) {
  Entry entry = {.kind = kind};
  if (kind == Kind::error && is_digit(heading.front())) {
    const std::string_view digits = take_until(heading, ' ');
    std::from_chars(digits.data(), digits.data() + digits.size(), entry.number);
  }
  entry.names.emplace_back(heading);
  const bool has_arity = heading.starts_with("unary ") || heading.starts_with("binary ");
  if (kind == Kind::operation && has_arity) entry.names.emplace_back(heading.substr(heading.find(' ') + 1));
  return entry;
}

void add_line(std::string& lines, std::string_view line) { lines.append(line) += '\n'; }

class EntryReader {
 public:
  EntryReader(std::string_view dialect_name, std::vector<Entry>& entries)
      : dialect_name_(dialect_name), entries_(entries) {}

  // False if the line makes no sense.
  bool read(std::string_view line) {
    if (trim(line).empty() || line.starts_with('#')) return true;
    const bool applies = take_condition(line, dialect_name_);
    const std::string_view word = take_until(line, ' ');
    if (word == "closing") {
      if (applies) closing_ = line;
      return true;
    }
    if (const std::optional<Kind> kind = kind_called(word); kind && !trim(line).empty()) {
      finish();
      is_skipping_ = !applies;
      if (applies) entry_ = start_entry(*kind, trim(line));
      return true;
    }
    if (is_skipping_ || !applies) return true;
    return entry_ && word.size() <= 1 && add(*entry_, word.empty() ? ' ' : word.front(), line);
  }

  void finish() {
    if (!entry_) return;
    Example& example = entry_->example;
    if (!example.program.empty()) {
      if (!is_closed_ && !closing_.empty()) add_line(example.program, closing_);
      const bool shows_nothing = example.error.empty() && example.output.empty();
      if (entry_->kind == Kind::error && shows_nothing) add_line(example.error, entry_->title());
    }
    entries_.push_back(std::move(*entry_));
    entry_.reset();
    is_closed_ = false;
  }

 private:
  bool add(Entry& entry, char mark, std::string_view line) {
    Example& example = entry.example;
    switch (mark) {
      case ' ': entry.text.append(entry.text.empty() ? "" : " ").append(trim(line)); break;
      case '=': entry.names.emplace_back(line); break;
      case ':': entry.forms.emplace_back(line); break;
      case '|': add_line(example.program, line); break;
      case '.': is_closed_ = true; break;
      case '$': example.options = line; break;
      case '<': add_line(example.input, line); break;
      case '>': add_line(example.output, line); break;
      case '!': add_line(example.error, line); break;
      case '+': {
        const std::string file(take_until(line, ' '));
        add_line(example.files[file], line);
        break;
      }
      default: return false;
    }
    return true;
  }

  std::string_view dialect_name_;
  std::vector<Entry>& entries_;
  std::optional<Entry> entry_;
  std::string_view closing_;  // The line that ends each example,
  bool is_closed_ = false;    // unless the example says that it is whole.
  bool is_skipping_ = false;  // The entry is for other dialects.
};

}  // namespace

std::string_view take_until(std::string_view& rest, char separator) {
  const std::string_view taken = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(rest.size(), taken.size() + 1));
  return taken;
}

void read_entries(std::string_view text, std::string_view dialect_name, std::vector<Entry>& entries,
                  std::vector<std::string>& problems) {
  EntryReader reader(dialect_name, entries);
  while (!text.empty()) {
    const std::string_view line = take_until(text, '\n');
    if (!reader.read(line)) problems.push_back(snobol::format("this line is no part of an entry: {}", line));
  }
  reader.finish();
}

}  // namespace snobol::reference
