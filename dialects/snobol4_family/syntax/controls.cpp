#include "dialects/snobol4_family/syntax/controls.hpp"

#include <charconv>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::snobol4_family {
namespace {

Diagnostic control_error(std::string_view words, std::string hint) {
  return {.message = std::string(words), .hint = std::move(hint)};
}

// Takes the number and the blanks after it off the front of the text.
std::optional<std::uint32_t> take_number(std::string_view& text) {
  std::int32_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || number < 0) return std::nullopt;
  text = trim_left(text.substr(static_cast<std::size_t>(end - text.data())));
  return number;
}

bool is_switched_on(std::string_view argument) { return take_number(argument).value_or(0) != 0; }

std::optional<std::string_view> quoted_name(std::string_view text) {
  if (!text.starts_with('\'') && !text.starts_with('"')) return std::nullopt;
  const std::size_t close = text.find(text.front(), 1);
  if (close == std::string_view::npos) return std::nullopt;
  return text.substr(1, close - 1);
}

std::optional<Diagnostic> apply_include(std::string_view argument, SourceLines& lines) {
  const auto name = quoted_name(argument);
  if (!name) return control_error("Erroneous INCLUDE statement", "put the file's name in quotes");
  return include_file(*name, lines);
}

std::optional<Diagnostic> apply_line(std::string_view argument, SourceLines& lines) {
  const auto number = take_number(argument);
  const auto name = quoted_name(argument);
  if (!number || (!name && !argument.empty())) {
    return control_error("Erroneous LINE statement", "-LINE takes a number, and may take a file's name in quotes");
  }
  lines.renumber(*number, name.value_or(""));
  return std::nullopt;
}

std::optional<Diagnostic> apply_extension(std::string_view word, std::string_view argument, ControlState& state,
                                          SourceLines& lines, Listing& listing) {
  if (word == "INCLUDE" || word == "COPY") return apply_include(argument, lines);
  if (word == "LINE") return apply_line(argument, lines);
  if (word == "BLOCKS") return control_error("SNOBOL4B blocks are not supported", "");
  if (word == "ERRORS" || word == "NOERRORS") state.runs_with_errors = word == "ERRORS";
  if (word == "EXECUTE" || word == "NOEXECUTE") state.executes = word == "EXECUTE";
  if (word == "IN") state.width = take_number(argument).value_or(std::numeric_limits<std::uint32_t>::max());
  if (word == "FAIL" || word == "NOFAIL") state.allows_failure = word == "FAIL";
  if (word == "PLUSOPS") state.syntax.spitbol_operators = is_switched_on(argument);
  if (word == "HIDE") {
    state.hidden = true;
    listing.turn_off();
  }
  return std::nullopt;
}

}  // namespace

std::optional<Diagnostic> include_file(std::string_view name, SourceLines& lines) {
  const SourceLines::Inclusion result = lines.include(name);
  if (result == SourceLines::Inclusion::done) return std::nullopt;
  if (result == SourceLines::Inclusion::too_large)
    return control_error("Cannot open INCLUDE file", std::string(too_much_source));
  if (result == SourceLines::Inclusion::not_built) {
    return control_error(
        "Cannot open INCLUDE file",
        snobol::format("'{}' needs a module that this build lacks; install Debian's {} and build again",
                       trim_right(name), lines.in_library(name)->missing_package));
  }
  if (result == SourceLines::Inclusion::loop) {
    return control_error("Erroneous INCLUDE statement",
                         snobol::format("'{}' is already being read: this is an include loop", trim_right(name)));
  }
  return control_error("Cannot open INCLUDE file",
                       snobol::format("there is no '{}' here or beside this file; -I FOLDER or SNOPATH says where else "
                                      "to look",
                                      trim_right(name)));
}

std::optional<Diagnostic> apply_control(std::string_view text, bool extended, ControlState& state, SourceLines& lines,
                                        Listing& listing) {
  text = trim_left(text);
  const auto size = static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_letter) - text.begin());
  const bool is_exact = state.syntax.swaps_case && !state.syntax.fold_case;
  const std::string word = is_exact ? swapped_case(text.substr(0, size)) : upper_case(text.substr(0, size));
  const std::string_view argument = trim(text.substr(size));
  if (word == "CASE") state.syntax.fold_case = is_switched_on(argument);
  if (word == "EJECT") listing.eject();
  if (word == "UNLIST") listing.turn_off();
  if (word == "LIST") {
    state.hidden = false;
    listing.turn_on(upper_case(argument).starts_with("RIGHT"));
  }
  return extended ? apply_extension(word, argument, state, lines, listing) : std::nullopt;
}

}  // namespace snobol::snobol4_family
