#include "tools/cli/options.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>

#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/cli/command.hpp"

namespace snobol::cli {
namespace {

class UsageFormatter : public CLI::Formatter {
 public:
  explicit UsageFormatter(std::string usage) : usage_(std::move(usage)) {}
  std::string make_usage(const CLI::App* /*app*/, std::string /*name*/) const override {
    return "Usage: " + usage_ + '\n';
  }

 private:
  std::string usage_;
};

void hide_if_unexplained(CLI::Option* option, const std::string& help) {
  if (help.empty()) option->group("");
}

}  // namespace

Options::Options(const std::string& usage, const std::string& summary)
    : app_(std::make_unique<CLI::App>(summary)), usage_(usage) {
  app_->formatter(std::make_shared<UsageFormatter>(usage));
  app_->allow_extras();
}

Options::~Options() = default;

void Options::flag(const std::string& names, bool& value, const std::string& help) {
  hide_if_unexplained(app_->add_flag_callback(
                          names, [&value] { value = true; }, help),
                      help);
}

void Options::text(const std::string& names, const std::string& placeholder, std::string& value,
                   const std::string& help) {
  const auto keep = [&value](const CLI::results_t& given) {
    value = given.back();
    return true;
  };
  hide_if_unexplained(app_->add_option(names, keep, help)->type_name(placeholder)->take_last(), help);
}

void Options::texts(const std::string& names, const std::string& placeholder, std::vector<std::string>& values,
                    const std::string& help) {
  const auto keep = [&values](const CLI::results_t& given) {
    values = given;
    return true;
  };
  hide_if_unexplained(app_->add_option(names, keep, help)->type_name(placeholder)->take_all(), help);
}

void Options::footer(const std::string& text) { app_->footer(text); }

std::vector<std::string> Options::parse_leading(const std::vector<std::string>& words) {
  app_->prefix_command();
  return parse(words);
}

std::vector<std::string> Options::parse(const std::vector<std::string>& words) {
  try {
    app_->parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::CallForHelp&) {
    print(app_->help());
    throw HelpShown();
  } catch (const CLI::ParseError& error) {
    throw UsageError(snobol::format("{}\nusage: {}", error.what(), usage_));
  }
  std::vector<std::string> rest = app_->remaining();
  for (auto word = rest.begin(); word != rest.end(); ++word) {
    if (*word == "--") {
      rest.erase(word);
      break;
    }
    if (word->size() > 1 && word->starts_with('-')) {
      throw UsageError(snobol::format("there is no option {}; --help lists them\nusage: {}", *word, usage_));
    }
    if (app_->get_prefix_command()) break;
  }
  return rest;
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
