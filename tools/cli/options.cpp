#include "tools/cli/options.hpp"

#include <getopt.h>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include <charconv>
#include <deque>

#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/text/nearest.hpp"
#include "tools/cli/command.hpp"

namespace snobol::cli {
namespace {

// getopt_long answers with a short option's letter, and with this plus its number for a long one.
constexpr int first_long_code = 256;
constexpr int plain_word_code = 1;

std::vector<std::string_view> split_names(std::string_view names) {
  std::vector<std::string_view> list;
  while (!names.empty()) {
    list.push_back(names.substr(0, names.find(',')));
    names.remove_prefix(std::min(names.size(), list.back().size() + 1));
  }
  return list;
}

class Specification {
 public:
  explicit Specification(bool leading_only) : letters_(leading_only ? "+:" : "-:") {}

  void add(std::string_view names, bool takes_value, int number) {
    for (const std::string_view name : split_names(names)) {
      if (name.starts_with("--")) {
        words_.push_back({texts_.emplace_back(name.substr(2)).c_str(), takes_value ? required_argument : no_argument,
                          nullptr, first_long_code + number});
      } else {
        letters_.append(name.substr(1)).append(takes_value ? ":" : "");
      }
    }
  }

  int next(std::vector<char*>& line) {
    if (words_.back().name != nullptr) words_.emplace_back();
    return getopt_long(static_cast<int>(line.size()), line.data(), letters_.c_str(), words_.data(), nullptr);
  }

 private:
  std::string letters_;
  std::vector<option> words_;
  std::deque<std::string> texts_;
};

std::string offending_option(const std::vector<char*>& line) {
  const bool is_letter = optopt > 0 && optopt < first_long_code;
  return is_letter ? snobol::format("-{}", static_cast<char>(optopt)) : line[static_cast<std::size_t>(optind) - 1];
}

}  // namespace

std::vector<std::string> Options::parse(std::vector<std::string> words, bool leading_only) {
  bool wants_help = false;
  flag("-h,--help", wants_help, "Show this");
  Specification specification(leading_only);
  int number = 0;
  for (const Option& option : options_) specification.add(option.names, !option.placeholder.empty(), number++);
  words.emplace(words.begin(), "snobol");
  std::vector<char*> line;
  line.reserve(words.size());
  for (std::string& word : words) line.push_back(word.data());

  std::vector<std::string> rest;
  optind = 0;
  for (int code = specification.next(line); code != -1; code = specification.next(line)) {
    if (code == '?') throw UsageError(describe_unknown(offending_option(line)));
    if (code == ':') throw UsageError(snobol::format("{} needs a value\nusage: {}", offending_option(line), usage_));
    if (code == plain_word_code) {
      rest.emplace_back(optarg);
    } else {
      take(code, optarg);
    }
  }
  rest.insert(rest.end(), line.begin() + optind, line.end());
  if (!wants_help) return rest;
  print(help());
  throw HelpShown();
}

const Options::Option* Options::find(std::string_view name) const {
  const auto found =
      ranges::find_if(options_, [&](const Option& one) { return ranges::contains(split_names(one.names), name); });
  return found == options_.end() ? nullptr : &*found;
}

std::vector<std::string_view> Options::all_names() const {
  std::vector<std::string_view> names;
  for (const Option& option : options_) {
    for (const std::string_view name : split_names(option.names)) names.push_back(name);
  }
  return names;
}

// A long option may be cut short.
bool Options::takes_next_word(std::string_view word) const {
  if (word.starts_with("--")) {
    const Option* option = find(word);
    for (const std::string_view name : all_names()) {
      if (option == nullptr && name.starts_with(word)) option = find(name);
    }
    return option != nullptr && !option->placeholder.empty();
  }
  for (std::size_t place = 1; place < word.size(); ++place) {
    const Option* option = find(std::string{'-', word[place]});
    if (option != nullptr && !option->placeholder.empty()) return place + 1 == word.size();
  }
  return false;
}

bool Options::has_long_option(std::string_view word) const {
  return word.starts_with("--") && find(word.substr(0, word.find('='))) != nullptr;
}

std::string Options::describe_unknown(std::string_view word) const {
  const std::string_view name = word.substr(0, word.find('='));
  if (has_long_option(name)) return snobol::format("{} takes no value\nusage: {}", name, usage_);
  NearestName nearest(name.substr(2));
  for (const std::string_view known : all_names()) {
    if (known.starts_with("--")) nearest.consider(known.substr(2));
  }
  return snobol::format("there is no option {}; --help lists them\nusage: {}{}", word, usage_,
                        nearest.name().empty() ? "" : "\nhint: " + nearest.question("--"));
}

void Options::take(int code, const char* value) {
  const Option& option = code >= first_long_code ? options_[static_cast<std::size_t>(code - first_long_code)]
                                                 : *find(std::string{'-', static_cast<char>(code)});
  if (bool* const* flag = std::get_if<bool*>(&option.target)) {
    **flag = true;
  } else if (std::string* const* text = std::get_if<std::string*>(&option.target)) {
    **text = value;
  } else {
    std::get<std::vector<std::string>*>(option.target)->emplace_back(value);
  }
}

std::string Options::help() const {
  std::string text = snobol::format("{}\nUsage: {}\n\n", summary_, usage_);
  for (const Option& option : options_) {
    if (!option.help.empty())
      text += snobol::format("  {:<26}{}\n", snobol::format("{} {}", option.names, option.placeholder), option.help);
  }
  return footer_.empty() ? text : snobol::format("{}\n{}\n", text, footer_);
}

std::uint64_t parse_count(std::string_view option, std::string_view text, bool suffixes) {
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  const std::string suffix = upper_case(text.substr(static_cast<std::size_t>(end - text.data())));
  const std::size_t scale = suffix.empty() ? std::string_view::npos : std::string_view("KMG").find(suffix.front());
  const bool scaled = suffixes && scale != std::string_view::npos &&
                      (suffix.size() == 1 || suffix.substr(1) == "B" || suffix.substr(1) == "IB");
  if (error != std::errc() || (!suffix.empty() && !scaled) ||
      (scaled && __builtin_mul_overflow(count, std::uint64_t{1024} << (10 * scale), &count))) {
    throw UsageError(snobol::format("{} takes {}, not '{}'", option,
                                    suffixes ? "a size such as 512M or 4G" : "a whole number", text));
  }
  return count;
}

}  // namespace snobol::cli
