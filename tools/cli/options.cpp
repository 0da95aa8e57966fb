#include "tools/cli/options.hpp"

#include <getopt.h>
#include <range/v3/algorithm/find_if.hpp>

#include <charconv>
#include <deque>

#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/cli/command.hpp"

namespace snobol::cli {
namespace {

// getopt_long answers with a short option's letter, and with this plus its number for a long one.
constexpr int first_long_code = 256;
constexpr int plain_word_code = 1;

class Specification {
 public:
  explicit Specification(bool leading_only) : letters_(leading_only ? "+:" : "-:") {}

  void add(std::string_view names, bool takes_value, int number) {
    while (!names.empty()) {
      const std::string_view name = names.substr(0, names.find(','));
      names.remove_prefix(std::min(names.size(), name.size() + 1));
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
    if (code == '?')
      throw UsageError(
          snobol::format("there is no option {}; --help lists them\nusage: {}", offending_option(line), usage_));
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

void Options::take(int code, const char* value) {
  const auto has_letter = [letter = snobol::format(",-{},", static_cast<char>(code))](const Option& option) {
    return snobol::format(",{},", option.names).find(letter) != std::string::npos;
  };
  const Option& option = code >= first_long_code ? options_[static_cast<std::size_t>(code - first_long_code)]
                                                 : *ranges::find_if(options_, has_letter);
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
