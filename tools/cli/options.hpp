// Declaring and reading one sub-command's options, over getopt_long. A library such as CLI11 would take longer to
// set up than the whole of a short run does.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace snobol::cli {

// Thrown when `--help` has been answered.
struct HelpShown {};

// The texts that it is given must outlive it.
class Options {
 public:
  Options(std::string_view usage, std::string_view summary) : usage_(usage), summary_(summary) {}

  // `names` is as in "-I,--include". An option with no help is accepted but not listed.
  void flag(std::string_view names, bool& value, std::string_view help) {
    options_.push_back({names, {}, help, &value});
  }
  void text(std::string_view names, std::string_view placeholder, std::string& value, std::string_view help) {
    options_.push_back({names, placeholder, help, &value});
  }
  void texts(std::string_view names, std::string_view placeholder, std::vector<std::string>& values,
             std::string_view help) {
    options_.push_back({names, placeholder, help, &values});
  }
  void footer(std::string_view text) { footer_ = text; }

  // Gives the words that aren't options, or throws UsageError or HelpShown. With `leading_only`, the first such word
  // ends the options.
  std::vector<std::string> parse(std::vector<std::string> words, bool leading_only);

  // Whether the word is an option, or a cluster of letters, whose value is the word after it.
  bool takes_next_word(std::string_view word) const;

  // Whether the word is one of the long options in full, with or without a value after an equal sign.
  bool has_long_option(std::string_view word) const;

 private:
  struct Option {
    std::string_view names;
    std::string_view placeholder;
    std::string_view help;
    std::variant<bool*, std::string*, std::vector<std::string>*> target;
  };

  const Option* find(std::string_view name) const;
  std::vector<std::string_view> all_names() const;
  std::string describe_unknown(std::string_view word) const;
  void take(int code, const char* value);
  std::string help() const;

  std::string_view usage_;
  std::string_view summary_;
  std::string_view footer_;
  std::vector<Option> options_;
};

// A whole number, which with `suffixes` may end in K, M or G. Throws UsageError, naming the option.
std::uint64_t parse_count(std::string_view option, std::string_view text, bool suffixes = false);

}  // namespace snobol::cli
