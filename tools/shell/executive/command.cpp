#include "tools/shell/executive/command.hpp"

#include <array>
#include <range/v3/algorithm/find_if_not.hpp>
#include <utility>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::shell {
namespace {

struct CommandWord {
  std::string_view first;
  std::string_view second;
  Verb verb;
  int most_addresses;
};

// A word that is cut short means the first here that starts so.
constexpr auto command_words = std::to_array<CommandWord>({
    {"PRINT", "", Verb::print, 2},
    {"INSERT", "", Verb::insert, 1},
    {"APPEND", "", Verb::append, 1},
    {"DELETE", "", Verb::erase, 2},
    {"CHANGE", "", Verb::change, 2},
    {"EDIT", "", Verb::edit, 2},
    {"MODIFY", "", Verb::modify, 2},
    {"QUICK", "", Verb::quick, 0},
    {"VERBOSE", "", Verb::verbose, 0},
    {"READ", "FROM", Verb::read_from, 1},
    {"WRITE", "ON", Verb::write_on, 2},
    {"CODE", "", Verb::code, 2},
    {"NO", "CODE", Verb::no_code, 0},
    {"BREAK", "", Verb::set_break, 2},
    {"KILL", "BREAK", Verb::kill_break, 2},
    {"GO", "", Verb::go, 1},
    {"HELP", "", Verb::help, 0},
    {"FINISHED", "", Verb::finished, 0},
});

constexpr std::int64_t largest_displacement = 1'000'000'000;

// QED put a file's name between slashes, and the manual puts one between quotes.
std::string_view without_delimiters(std::string_view name) {
  const bool is_delimited =
      name.size() > 2 && (name.front() == '/' || name.front() == '\'') && name.find(name.front(), 1) == name.size() - 1;
  return is_delimited ? name.substr(1, name.size() - 2) : name;
}

// An address depends on the buffer at every step, so it is evaluated as it is read.
class CommandReader {
 public:
  CommandReader(std::string_view line, const Buffer& buffer, const NamePolicy& names)
      : line_(trim_right(line)), rest_(line_), buffer_(buffer), names_(names) {}

  ExecutiveCommand read() {
    if (rest_.empty()) return {Verb::next_line};
    if (rest_ == "^" || rest_ == "↑") return {Verb::previous_line};
    if (rest_ == ".") return {Verb::address_only};
    read_addresses();
    ExecutiveCommand command = rest_.empty()  ? ExecutiveCommand{Verb::address_only}
                               : rest_ == "/" ? ExecutiveCommand{Verb::print}
                               : rest_ == "=" ? ExecutiveCommand{Verb::line_number}
                                              : read_word();
    if (!addresses_.empty()) command.range = checked_range(command.verb);
    return command;
  }

 private:
  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_ = trim_left(rest_.substr(1));
    return true;
  }

  std::string_view take_while(bool (*wanted)(char)) {
    const std::string_view taken(rest_.begin(), ranges::find_if_not(rest_, wanted));
    rest_ = trim_left(rest_.substr(taken.size()));
    return taken;
  }

  void read_addresses() {
    do {
      const std::optional<std::int64_t> address = read_address();
      if (!address && addresses_.empty() && !rest_.starts_with(',')) return;
      if (!address) throw Refusal{"an address is missing beside the comma"};
      addresses_.push_back(*address);
    } while (take(','));
  }

  // With no base, a plain number counts from the start, and a signed one from the current line.
  std::optional<std::int64_t> read_address() {
    const auto current = static_cast<std::int64_t>(buffer_.current());
    const bool starts_signed = rest_.starts_with('+') || rest_.starts_with('-');
    const std::size_t size_before = rest_.size();
    std::optional<std::int64_t> base;
    std::int64_t displacement = 0;
    for (;;) {
      const bool subtracts = take('-');
      const bool is_signed = subtracts || take('+');
      if (!rest_.empty() && is_digit(rest_.front())) {
        displacement += subtracts ? -read_number() : read_number();
      } else if (!subtracts && (rest_.starts_with(':') || rest_.starts_with('['))) {
        base = search(base ? *base + std::exchange(displacement, 0) : current);
      } else if (!subtracts && !base && (rest_.starts_with('.') || rest_.starts_with('$'))) {
        base = rest_.starts_with('.') ? current : static_cast<std::int64_t>(buffer_.size());
        take(rest_.front());
      } else if (is_signed) {
        throw Refusal{"a number is missing after the sign"};
      } else {
        break;
      }
    }
    if (rest_.size() == size_before) return std::nullopt;
    return base.value_or(starts_signed ? current : 0) + displacement;
  }

  std::int64_t read_number() {
    std::int64_t number = 0;
    for (const char digit : take_while(is_digit)) number = std::min(number * 10 + (digit - '0'), largest_displacement);
    return number;
  }

  // It starts after the given line, and goes round the end.
  std::int64_t search(std::int64_t after) {
    const bool for_label = rest_.front() == ':';
    const std::size_t end = rest_.find(for_label ? ':' : ']', 1);
    if (end == std::string_view::npos)
      throw Refusal{for_label ? "the label needs a colon after it" : "the text needs a ] after it"};
    const std::string_view wanted = rest_.substr(1, end - 1);
    const std::string label = names_.canonical(wanted);
    rest_ = trim_left(rest_.substr(end + 1));
    for (std::size_t count = 0; count < buffer_.size() && after >= 0 && !wanted.empty(); ++count) {
      const std::size_t number = (static_cast<std::size_t>(after) + count) % buffer_.size() + 1;
      const BufferLine& line = buffer_[number];
      if (for_label ? line.label == label : line.text.find(wanted) != std::string::npos)
        return static_cast<std::int64_t>(number);
    }
    throw Refusal{snobol::format("no line has the {} {}", for_label ? "label" : "text", wanted)};
  }

  static const CommandWord& find_word(const std::string& typed) {
    for (const CommandWord& word : command_words) {
      if (!typed.empty() && std::string(word.first).append(word.second).starts_with(typed)) return word;
    }
    throw Refusal{"there is no such command; HELP. lists them, and a statement starts with a blank"};
  }

  // A file's name may start like FROM or ON, so before one these count only when whole. True if it was whole.
  bool take_second_word(const CommandWord& word, bool has_file) {
    const std::string_view next = rest_.substr(0, rest_.find_first_of(has_file ? " \t/'" : " \t."));
    const bool is_whole = equal_ignoring_case(next, word.second);
    if (is_whole || (!has_file && word.second.starts_with(upper_case(next)))) rest_.remove_prefix(next.size());
    return is_whole;
  }

  ExecutiveCommand read_word() {
    const std::string_view addresses = line_.substr(0, line_.size() - rest_.size());
    const std::string typed = upper_case(take_while(is_letter));
    const CommandWord& word = find_word(typed);
    const bool has_file = word.verb == Verb::read_from || word.verb == Verb::write_on;
    const bool has_second = typed.size() > word.first.size() || word.second.empty() || take_second_word(word, has_file);
    if (std::ssize(addresses_) > word.most_addresses) {
      throw Refusal{
          snobol::format("{} takes {}", word.first, word.most_addresses == 0 ? "no address" : "fewer addresses")};
    }
    if (!rest_.ends_with('.')) throw Refusal{"a command ends with a dot, which confirms it"};
    const std::string_view operand = trim(rest_.substr(0, rest_.size() - 1));
    if (operand.empty() == has_file)
      throw Refusal{has_file ? "a file's name is missing" : "there is text after the command"};
    ExecutiveCommand command{.verb = word.verb, .file = std::string(without_delimiters(operand))};
    if (typed.size() < word.first.size() || !has_second) {
      command.in_full = snobol::format("{}{}{}{}{}{}.", addresses, word.first, word.second.empty() ? "" : " ",
                                       word.second, has_file ? " " : "", operand);
    }
    return command;
  }

  LineRange checked_range(Verb verb) const {
    if (addresses_.size() > 2) throw Refusal{"a command takes at most two addresses"};
    const bool adds = verb == Verb::insert || verb == Verb::append || verb == Verb::read_from;
    const std::int64_t lowest = adds || verb == Verb::line_number ? 0 : 1;
    const auto highest = static_cast<std::int64_t>(adds ? std::max<std::size_t>(buffer_.size(), 1) : buffer_.size());
    for (const std::int64_t address : addresses_) {
      if (address < lowest || address > highest) throw Refusal{snobol::format("there is no line {}", address)};
    }
    if (addresses_.front() > addresses_.back()) throw Refusal{"the first address is after the second"};
    return {static_cast<std::size_t>(addresses_.front()), static_cast<std::size_t>(addresses_.back())};
  }

  std::string_view line_;
  std::string_view rest_;
  const Buffer& buffer_;
  const NamePolicy& names_;
  std::vector<std::int64_t> addresses_;
};

}  // namespace

ExecutiveCommand read_command(std::string_view line, const Buffer& buffer, const NamePolicy& names) {
  return CommandReader(line, buffer, names).read();
}

}  // namespace snobol::shell
