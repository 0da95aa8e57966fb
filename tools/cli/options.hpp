// Declaring and reading one sub-command's options. CLI11 does the work, from one source file, as it is slow to compile.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace snobol::cli {

// Thrown when `--help` has been answered.
struct HelpShown {};

class Options {
 public:
  Options(const std::string& usage, const std::string& summary);
  Options(const Options&) = delete;
  Options& operator=(const Options&) = delete;
  ~Options();

  // `names` is as in "-I,--include". An option with no help is accepted but not listed.
  void flag(const std::string& names, bool& value, const std::string& help);
  void text(const std::string& names, const std::string& placeholder, std::string& value, const std::string& help);
  void texts(const std::string& names, const std::string& placeholder, std::vector<std::string>& values,
             const std::string& help);
  void footer(const std::string& text);

  // These give the words that aren't options, and throw UsageError or HelpShown. The second stops at the first such
  // word.
  std::vector<std::string> parse(const std::vector<std::string>& words);
  std::vector<std::string> parse_leading(const std::vector<std::string>& words);

 private:
  std::unique_ptr<CLI::App> app_;
  std::string usage_;
};

// A whole number, which with `suffixes` may end in K, M or G. Throws UsageError, naming the option.
std::uint64_t parse_count(std::string_view option, std::string_view text, bool suffixes = false);

}  // namespace snobol::cli
