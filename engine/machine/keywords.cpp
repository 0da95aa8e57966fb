#include "engine/machine/keywords.hpp"

#include <algorithm>
#include <limits>

#include "common/text/characters.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/values/numbers.hpp"

namespace snobol::engine {
namespace {

constexpr std::int64_t unlimited_length = std::int64_t{1} << 55;

constexpr std::array last_statement_keywords = {Keyword::last_number, Keyword::last_line, Keyword::last_file};

// Counts overflow as the dialect's integers would.
Value count_value(const State& state, std::uint64_t count) {
  return Value::integer(wrap(count, state.policies.integers));
}

bool count_is_stopped(State& state) {
  return state.policies.reporting.counts_only_under_limit && state.setting(Keyword::statement_limit) < 0;
}

void set_statement_limit(State& state, Value limit) {
  const std::int64_t count = statement_count(state);
  state.keyword_value(Keyword::statement_count) = Value::integer(count);
  state.count_offset = state.statements() - count;
  state.keyword_value(Keyword::statement_limit) = limit;
  state.ask_for_attention();
}

std::string_view return_word(Transfer transfer) {
  if (transfer == Transfer::end) return "";
  if (transfer == Transfer::return_value) return "RETURN";
  return transfer == Transfer::return_name ? "NRETURN" : "FRETURN";
}

Value place_keyword(State& state, Keyword keyword) {
  const bool last = is_about_last_statement(static_cast<std::size_t>(keyword));
  const Instruction* running = running_instruction(state);
  const Statement* now = running == nullptr ? nullptr : running->statement;
  const Location location = location_of(last ? state.last_statement : now);
  if (keyword == Keyword::file || keyword == Keyword::last_file) return state.heap.strings.make(location.file_name());
  return Value::integer(keyword == Keyword::line || keyword == Keyword::last_line ? location.position.line
                                                                                  : location.statement);
}

}  // namespace

void initialize_keywords(State& state) {
  state.keywords.resize(engine_keyword_count, {Value::integer(0), {}, false});
  for (std::size_t number = 0; number < engine_keyword_count; ++number)
    state.keyword_values[number] = &state.keywords[number].value;
  for (std::size_t number = 0; number < static_cast<std::size_t>(Keyword::statement_count); ++number) {
    state.keywords[number].assignable = true;
  }
  const Policies& policies = state.policies;
  const std::int64_t longest = policies.strings.longest;
  // Built-in names are given in upper case, so a dialect that swaps case turns folding off only once it has them all.
  const bool folds_at_first = policies.names.fold_case || policies.names.swaps_case;
  state.keyword_value(Keyword::error_text) = Value();
  set_keyword(state, Keyword::anchor, Value::integer(policies.matching.anchored ? 1 : 0));
  set_keyword(state, Keyword::fullscan, Value::integer(policies.matching.heuristics ? 0 : 1));
  set_keyword(state, Keyword::fold_case, Value::integer(folds_at_first ? 1 : 0));
  set_keyword(state, Keyword::input, Value::integer(1));
  set_keyword(state, Keyword::output, Value::integer(1));
  set_keyword(state, Keyword::longest_string, Value::integer(longest == 0 ? unlimited_length : longest));
  set_keyword(state, Keyword::statement_limit, Value::integer(-1));
  set_keyword(state, Keyword::dump, Value::integer(state.invocation.dump ? 1 : 0));
}

Value find_keyword(State& state, std::string_view name) {
  std::size_t number = 0;
  for (const KeywordSlot& slot : state.keywords) {
    if (slot.name == name && !name.empty()) return Value::reference(Type::keyword_name, nullptr, number);
    ++number;
  }
  return Value::failure();
}

std::int64_t statement_count(State& state) {
  return count_is_stopped(state) ? state.setting(Keyword::statement_count) : state.statements() - state.count_offset;
}

Value read_keyword(State& state, std::size_t number) {
  if (number >= engine_keyword_count) return state.keywords[number].value;
  switch (const auto keyword = static_cast<Keyword>(number)) {
    case Keyword::statement_count: return count_value(state, static_cast<std::uint64_t>(statement_count(state)));
    case Keyword::statements_executed: return count_value(state, static_cast<std::uint64_t>(state.statements()));
    case Keyword::failure_count: return count_value(state, state.failures);
    case Keyword::level: return Value::integer(state.level());
    case Keyword::return_type: return shown_name(state, return_word(state.last_return));
    case Keyword::statement_number:
    case Keyword::last_number:
    case Keyword::line:
    case Keyword::last_line:
    case Keyword::file:
    case Keyword::last_file: return place_keyword(state, keyword);
    default: return state.keyword_value(keyword);
  }
}

void assign_keyword(State& state, std::size_t number, Value value) {
  KeywordSlot& slot = state.keywords[number];
  if (!slot.assignable) throw Exception{Fault::not_a_variable};
  value = slot.value.is_string() ? to_string(state, value) : Value::integer(to_integer(state, value));
  if (state.dialect_runtime) state.dialect_runtime->check_keyword(slot.name, value);
  if (number < engine_keyword_count) {
    set_keyword(state, static_cast<Keyword>(number), value);
  } else {
    slot.value = value;
  }
}

void set_keyword(State& state, Keyword keyword, Value value) {
  if (keyword == Keyword::statement_limit) return set_statement_limit(state, value);
  state.keyword_value(keyword) = value;
  switch (keyword) {
    case Keyword::fullscan: state.heuristics = value.as_integer() == 0; break;
    case Keyword::fold_case:
      if (state.fold_case != (value.as_integer() != 0)) state.known_names.clear();
      state.fold_case = value.as_integer() != 0;
      break;
    case Keyword::longest_string:
      state.longest_string =
          static_cast<std::uint64_t>(std::clamp<std::int64_t>(value.as_integer(), 0, unlimited_length));
      break;
    default: update_modes(state);
  }
}

bool is_about_last_statement(std::size_t number) {
  return std::any_of(last_statement_keywords.begin(), last_statement_keywords.end(),
                     [&](Keyword keyword) { return number == static_cast<std::size_t>(keyword); });
}

bool mentions_last_statement(const State& state, const core::Expression& node) {
  if (node.kind != core::Kind::string && node.kind != core::Kind::keyword) return false;
  const auto same_letter = [](char one, char other) { return to_upper(one) == other; };
  return std::any_of(last_statement_keywords.begin(), last_statement_keywords.end(), [&](Keyword keyword) {
    const std::string& name = state.keywords[static_cast<std::size_t>(keyword)].name;
    return !name.empty() && name.size() <= node.text.size() &&
           std::search(node.text.begin(), node.text.end(), name.begin(), name.end(), same_letter) != node.text.end();
  });
}

void note_running_statement(State& state) {
  if (const Instruction* running = running_instruction(state)) state.this_statement = running->statement;
  state.last_statement = nullptr;
}

void remember_statements(State& state) {
  if (std::exchange(state.remembers_statements, true)) return;
  note_running_statement(state);
  state.discard_native_code();
  state.ask_for_attention();
}

void update_modes(State& state) {
  const bool overridden = !state.anchor_overrides.empty() && state.anchor_overrides.back().first == state.frames.size();
  state.anchored = overridden ? state.anchor_overrides.back().second : state.setting(Keyword::anchor) != 0;
  state.careful_calls = state.setting(Keyword::function_trace) > 0 || !state.traces.empty() ||
                        !state.keyword_traces.empty() || !state.anchor_overrides.empty();
}

}  // namespace snobol::engine
