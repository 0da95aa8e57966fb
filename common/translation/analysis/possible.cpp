#include "common/translation/analysis/possible.hpp"

#include <cmath>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/mismatch.hpp>

#include "common/text/characters.hpp"
#include "common/translation/trees.hpp"

namespace snobol::translation {
namespace {

constexpr std::size_t most_choices = 24;

std::size_t code_of(char character) { return static_cast<unsigned char>(character); }

std::string common_start(const std::string& one, const std::string& other) {
  return {one.begin(), ranges::mismatch(one, other).in1};
}

// Few enough digits are a number, wherever they came from.
void judge_digits(Possible& value, double largest_integer) {
  const double highest = std::pow(10.0, value.longest) - 1;
  value.number = (value.characters & ~Possible::integers(0, 9).characters).none() && highest <= largest_integer;
  value.low = 0;
  value.high = value.number ? highest : 0;
}

}  // namespace

Possible Possible::text(const std::string& text, double largest_integer) {
  Possible value{.null = text.empty(), .prefix = text, .longest = static_cast<double>(text.size())};
  if (!text.empty()) value.choices->insert(text);
  for (const char character : text) value.characters.set(code_of(character));
  const std::optional<std::int64_t> number = literal_integer(core::string(text));
  value.number = number && std::abs(static_cast<double>(*number)) <= largest_integer;
  value.low = value.high = value.number ? static_cast<double>(*number) : 0;
  value.string = !text.empty();
  return value;
}

Possible Possible::integers(double low, double high) {
  if (low > high) return {};
  const double largest = std::max({-low, high, 1.0});
  Possible value{.choices = std::nullopt, .longest = std::floor(std::log10(largest)) + 1, .low = low, .high = high};
  for (const char digit : std::string_view("0123456789")) value.characters.set(code_of(digit));
  if (low < 0) {
    value.characters.set('-');
    ++value.longest;
  }
  if (low == high && largest < 1e15) value = text(std::to_string(static_cast<std::int64_t>(low)), largest);
  value.integer = true;
  value.string = false;
  return value;
}

Possible Possible::any_text(double longest) {
  Possible value{.null = true, .choices = std::nullopt, .longest = longest, .number = false, .low = 0, .high = 0};
  value.characters.set();
  value.string = true;
  return value;
}

Possible Possible::anything() {
  Possible value = any_text();
  value.integer = value.other = true;
  return value;
}

bool Possible::may_hold(std::string_view any_of) const {
  return ranges::any_of(any_of, [&](char character) { return characters[code_of(character)]; });
}

bool Possible::may_be(std::string_view name) const {
  if (choices) {
    return ranges::any_of(*choices, [&](const std::string& choice) { return equal_ignoring_case(choice, name); });
  }
  const auto may_have = [&](char character) {
    const char upper = to_upper(character);
    return characters[code_of(upper)] || (is_upper(upper) && characters[code_of(upper) - 'A' + 'a']);
  };
  return static_cast<double>(name.size()) <= longest && equal_ignoring_case(name.substr(0, prefix.size()), prefix) &&
         ranges::all_of(name, may_have);
}

std::optional<std::string> Possible::constant() const {
  if (!choices || choices->size() + (null ? 1 : 0) != 1) return std::nullopt;
  return null ? "" : *choices->begin();
}

void Possible::include(const Possible& more) {
  if (more.has_text()) prefix = has_text() ? common_start(prefix, more.prefix) : more.prefix;
  if (choices && more.choices) choices->insert(more.choices->begin(), more.choices->end());
  if (!more.choices || (choices && choices->size() > most_choices)) choices.reset();
  null = null || more.null;
  longest = std::max(longest, more.longest);
  characters |= more.characters;
  number = number && more.number;
  low = number ? std::min(low, more.low) : 0;
  high = number ? std::max(high, more.high) : 0;
  integer = integer || more.integer;
  string = string || more.string;
  other = other || more.other;
}

Possible Possible::followed_by(const Possible& next, double largest_integer) const {
  if (other || next.other) return anything();
  Possible result;
  if (null) result.include(next);
  if (next.null) result.include(*this);
  if (!has_text() || !next.has_text()) return result;
  if (choices && next.choices && longest + next.longest <= 200) {
    for (const std::string& head : *choices) {
      for (const std::string& tail : *next.choices) result.include(text(head + tail, largest_integer));
    }
    return result;
  }
  Possible both = any_text(longest + next.longest);
  both.null = false;
  both.prefix = prefix;
  both.characters = characters | next.characters;
  judge_digits(both, largest_integer);
  result.include(both);
  return result;
}

Possible Possible::part(double most, double largest_integer) const {
  if (!has_text()) return null ? text("", 0) : Possible();
  Possible result = any_text(std::min(most, longest));
  result.characters = characters;
  judge_digits(result, largest_integer);
  return result;
}

void PossibleList::add(const Possible& value) {
  constexpr std::size_t most_kept_apart = 32;
  if (ranges::contains(values_, value)) return;
  values_.size() < most_kept_apart ? values_.push_back(value) : values_.back().include(value);
}

}  // namespace snobol::translation
