#include "common/policy/settings.hpp"

#include <array>
#include <bit>
#include <charconv>

#include "common/text/format.hpp"
#include "common/text/nearest.hpp"

namespace snobol {
namespace {

// Each kind of policy can show its value and take a new one; `set` throws what the value should have been.
struct Expected {
  std::string description;
};

std::int64_t whole_number(std::string_view text, std::int64_t least, std::int64_t most, std::string_view wanted) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number < least || number > most) {
    throw Expected{std::string(wanted)};
  }
  return number;
}

struct Switch {
  bool& value;
  std::string show() const { return value ? "yes" : "no"; }
  void set(std::string_view text) const {
    const bool on = text == "1" || text == "yes" || text == "on" || text == "true";
    if (!on && text != "0" && text != "no" && text != "off" && text != "false") throw Expected{"yes or no"};
    value = on;
  }
};

struct Count {
  std::int64_t& value;
  std::string show() const { return std::to_string(value); }
  void set(std::string_view text) const {
    // Many of these become sizes, which in a browser have 32 bits.
    constexpr bool is_narrow = PTRDIFF_MAX < INT64_MAX;
    value = whole_number(text, 0, PTRDIFF_MAX, is_narrow ? "a whole number below 2^31" : "a whole number, 0 or more");
  }
};

struct OwnValue {
  std::int64_t& value;
  std::string show() const { return std::to_string(value); }
  void set(std::string_view text) const {
    const bool on = text == "yes" || text == "on" || text == "true";
    const bool off = text == "no" || text == "off" || text == "false";
    Count{value}.set(on ? "1" : off ? "0" : text);
  }
};

template <typename Enumeration>
struct Choice {
  Enumeration& value;
  std::span<const std::string_view> words;
  std::string show() const { return std::string(words[static_cast<std::size_t>(value)]); }
  void set(std::string_view text) const {
    std::string all;
    for (std::size_t index = 0; index < words.size(); ++index) {
      if (words[index] == text) {
        value = static_cast<Enumeration>(index);
        return;
      }
      all += snobol::format("{}{}", index == 0 ? "one of " : ", ", words[index]);
    }
    throw Expected{all};
  }
};

struct Bits {
  IntegerPolicy& integers;
  std::string show() const {
    const auto limit = static_cast<std::uint64_t>(integers.largest) + 1;
    if (std::has_single_bit(limit)) return std::to_string(std::bit_width(limit));
    return snobol::format("{} digits", std::to_string(integers.largest).size());
  }
  void set(std::string_view text) const {
    const std::int64_t bits = whole_number(text, 8, 64, "a number from 8 to 64");
    const bool symmetric = integers.smallest == -integers.largest && integers.overflow != OnFault::wrap;
    integers.largest = static_cast<std::int64_t>((std::uint64_t{1} << (bits - 1)) - 1);
    integers.smallest = symmetric ? -integers.largest : -integers.largest - 1;
  }
};

struct Fixed {
  std::string value;
  std::string show() const { return value.empty() ? "-" : value; }
  static void set(std::string_view /*text*/) { throw Expected{"no value: it is part of the dialect"}; }
};

constexpr std::array<std::string_view, 3> fault_words = {"fail", "error", "wrap"};
constexpr std::array<std::string_view, 2> character_words = {"bytes", "utf8"};
constexpr std::array<std::string_view, 4> syntax_words = {"strict", "padded", "prefix", "lenient"};

template <typename Visit>
void for_each_policy(Policies& policies, const Visit& visit) {
  IntegerPolicy& integers = policies.integers;
  const auto fail_or_error = std::span(fault_words).first(2);
  visit("integer-bits", Bits{integers});
  visit("number-syntax", Choice<NumberSyntax>{integers.syntax, syntax_words});
  visit("overflow", Choice<OnFault>{integers.overflow, fault_words});
  visit("bad-operand", Choice<OnFault>{integers.bad_operand, fail_or_error});
  visit("division-by-zero", Choice<OnFault>{integers.division_by_zero, fail_or_error});
  visit("exact-division", Switch{integers.exact_division});
  visit("remainder-follows-divisor", Switch{integers.remainder_follows_divisor});
  visit("reals", Switch{integers.reals});
  visit("characters", Choice<bool>{policies.strings.utf8, character_words});
  visit("max-string", Count{policies.strings.longest});
  visit("trim-tabs", Switch{policies.strings.trim_tabs});
  visit("anchor", Switch{policies.matching.anchored});
  visit("quickscan", Switch{policies.matching.heuristics});
  visit("negative-length-is-error", Switch{policies.matching.negative_length_is_error});
  visit("fold-case", Switch{policies.names.fold_case});
  visit("name-length", Count{policies.names.significant});
  visit("indirection-chains", Fixed{std::string(policies.names.chain_marks)});
  visit("save-result", Switch{policies.calls.saves_result});
  visit("calls-first", Switch{policies.calls.calls_first});
  visit("extra-arguments", Switch{policies.calls.allows_extra_arguments});
  visit("input-verb", Fixed{std::string(policies.input_output.input_verb)});
  visit("output-verb", Fixed{std::string(policies.input_output.output_verb)});
  visit("input-record", Count{policies.input_output.input_record});
  visit("pad-input", Switch{policies.input_output.pads_input});
  visit("output-record", Count{policies.input_output.output_record});
  for (OwnPolicy& own : policies.own) visit(own.key, OwnValue{own.value});
}

}  // namespace

std::vector<Setting> describe_policies(const Policies& policies) {
  Policies copy = policies;
  std::vector<Setting> settings;
  for_each_policy(copy, [&](std::string_view key, const auto& policy) {
    settings.push_back({std::string(key), policy.show()});
  });
  return settings;
}

void apply_setting(Policies& policies, std::string_view assignment) {
  const std::size_t sign = assignment.find('=');
  if (sign == std::string_view::npos) throw UsageError(snobol::format("--set takes KEY=VALUE, not '{}'", assignment));
  const std::string_view wanted = assignment.substr(0, sign);
  bool found = false;
  std::string keys;
  NearestName nearest(wanted);
  try {
    for_each_policy(policies, [&](std::string_view key, const auto& policy) {
      keys += snobol::format("{}{}", keys.empty() ? "" : ", ", key);
      nearest.consider(key);
      if (key != wanted) return;
      policy.set(assignment.substr(sign + 1));
      found = true;
    });
  } catch (const Expected& expected) {
    throw UsageError(snobol::format("--set {}: {} takes {}", assignment, wanted, expected.description));
  }
  if (found) return;
  throw UsageError(snobol::format("there is no policy '{}'; this dialect has {}{}", wanted, keys,
                                  nearest.name().empty() ? "" : "\nhint: " + nearest.question()));
}

}  // namespace snobol
