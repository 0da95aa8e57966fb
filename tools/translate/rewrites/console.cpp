// Writes the source's console verbs in terms of the target's, so that records are padded, cut and folded as they were.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "tools/translate/rewrites/rewrites.hpp"
#include "tools/translate/routines.hpp"

namespace snobol::translation {
namespace {

constexpr std::int64_t longest_record = 1000;  // To ask for: a small machine takes each record from its memory.

struct VerbUse {
  std::optional<Position> first;
  bool always_ends_run = true;  // When it fails.
  bool in_routine = false;
};

VerbUse find_use(const Draft& draft, const std::string& verb) {
  VerbUse use;
  const auto calls_it = [&](const Expression& node) { return is_call(node, verb); };
  const auto note = [&](const Statement& statement, Position position) {
    if (!contains(statement, calls_it)) return false;
    use.first = use.first.value_or(position);
    use.always_ends_run = use.always_ends_run && leads_to(statement.on_failure, end_label);
    return true;
  };
  std::set<std::string> seen;
  for (const Statement& statement : draft.program.statements) {
    note(statement, statement.position);
    contains(statement, [&](const Expression& node) {
      if (node.kind != Kind::call || !seen.insert(node.text).second) return false;
      for (const std::string& name : draft.routines_behind(node.text)) {
        for (const Statement& inner : draft.routine(name)->body)
          use.in_routine = note(inner, statement.position) || use.in_routine;
      }
      return false;
    });
  }
  return use;
}

Expression blanks(const Draft& draft, std::int64_t count) {
  if (!draft.can_print(Operation::duplicate)) return core::string(std::string(static_cast<std::size_t>(count), ' '));
  return operate(Operation::duplicate, core::string(" "), core::integer(count));
}

void keep_input(Draft& draft) {
  const VerbUse use = find_use(draft, "#READ_LINE");
  if (!use.first) return;
  InputOutputPolicy from = draft.source.input_output;
  InputOutputPolicy to = draft.target.input_output;
  const bool is_deck = draft.provides("#DECK_LINE");
  std::string line = is_deck                                                     ? "#DECK_LINE"
                     : use.always_ends_run && draft.provides("#GET_LINE_OR_END") ? "#GET_LINE_OR_END"
                                                                                 : "#GET_LINE";
  if (from.pads_input && to.pads_input && !is_deck) {
    line = "#GET_RECORD";
    if (to.input_record != from.input_record && draft.provides("#SET_INPUT_RECORD")) {
      draft.setup.push_back(evaluation(verb("SET_INPUT_RECORD", core::integer(to.input_record = from.input_record))));
    }
    if (to.input_record < from.input_record) {
      draft.assume("input-records", snobol::format("no input line is over {} columns long", to.input_record));
    }
    if (to.input_record == from.input_record) from.input_record = 0;
  } else if (from.input_record != 0 &&
             draft.drops(snobol::format("the {}cutting of input lines to {} columns",
                                        from.pads_input ? "padding and " : "", from.input_record))) {
    from.input_record = 0;
  }
  const bool target_stops = draft.abilities.second_end_is_error && !is_deck;
  const bool counts_ends = !use.always_ends_run && draft.second_end_is_error != target_stops &&
                           (target_stops || !draft.drops("the error for reading past the end of the input"));
  const bool cuts = from.input_record != 0;
  add_routines(draft, routines::console_input,
               {{"next_line", routine_named(line)},
                {"cuts", cuts},
                {"record_length", from.input_record},
                {"as_record", cuts ? snobol::format(", as a record of {} columns", from.input_record) : ""},
                {"padding", cuts && from.pads_input ? blanks(draft, from.input_record) : Expression{}},
                {"counts_ends", counts_ends},
                {"target_stops", target_stops}});
}

bool mentions(const Draft& draft, std::string_view characters) {
  const auto holds_one = [&](const Expression& node) {
    return node.kind == Kind::string && node.text.find_first_of(characters) != std::string::npos;
  };
  return contains(draft.program, holds_one) ||
         ranges::any_of(draft.setup, [&](const Statement& statement) { return contains(statement, holds_one); });
}

// A line that the program itself makes too long is worth a look.
void doubt_output_length(Draft& draft, const Values& values, std::int64_t record) {
  draft.assume("output-records", snobol::format("no output line is over {} columns long", record));
  for (const Statement& statement : draft.program.statements) {
    if (!performs(statement, "#WRITE_LINE")) continue;
    const Possible line = values.of(statement.subject->operands.front());
    if (line.prefix.size() <= static_cast<std::size_t>(record)) continue;
    draft.warn("output-records", statement.position,
               snobol::format("{} folds output lines at {} columns", draft.target_name, record));
  }
}

void keep_output(Draft& draft, const Values& values) {
  const VerbUse lines = find_use(draft, "#WRITE_LINE");
  const VerbUse parts = find_use(draft, "#WRITE");
  const bool splits = !draft.printer.can_quote("\n") && mentions(draft, "\r\n");
  const bool buffers = (parts.first && !draft.provides("#PUT")) || splits;
  if (parts.first && buffers)
    draft.assume("line-ends", "the last line of output is ended, and none need be seen before it is");
  const auto longest_in = [&](const Expression& node) {
    return is_call(node, "#WRITE_LINE") ? values.of(node.operands.front()).longest : 0;
  };
  double longest = buffers || lines.in_routine ? unbounded : 0;
  visit_nodes(draft.program, [&](Expression& node) { longest = std::max(longest, longest_in(node)); });

  const auto exceeds = [](double size, std::int64_t record) {
    return record != 0 && size > static_cast<double>(record);
  };
  std::int64_t from = draft.source.input_output.output_record;
  std::int64_t to = draft.target.input_output.output_record;
  if (from != to && (exceeds(longest, from) || exceeds(longest, to)) && draft.provides("#SET_OUTPUT_RECORD")) {
    to = from != 0 ? from : std::min(draft.target.strings.longest, longest_record);
    draft.setup.push_back(evaluation(verb("SET_OUTPUT_RECORD", core::integer(to))));
  }
  if (exceeds(longest, to) && (from == 0 || from > to)) doubt_output_length(draft, values, to);
  if (!exceeds(longest, from) || (to != 0 && to <= from) ||
      draft.drops(snobol::format("the folding of output at {} columns", from)))
    from = 0;
  add_routines(draft, routines::console_output,
               {{"record_length", from},
                {"folds", from != 0},
                {"buffers", buffers},
                {"splits", splits},
                {"keeps_form_feeds", !buffers && draft.provides("#PUT_PLAIN_LINE") && mentions(draft, "\f\v")}});
  if (buffers) return;
  visit_nodes(draft.program, [&](Expression& node) {
    if (is_call(node, "#WRITE_LINE") && !exceeds(longest_in(node), from)) node.text = "#PUT_LINE";
  });
}

// The lines after the program's end show what its input is like.
void doubt_data(Draft& draft) {
  const InputOutputPolicy& to = draft.target.input_output;
  if (draft.source.input_output.pads_input || !to.pads_input) return;
  const std::int64_t record = draft.provides("#SET_INPUT_RECORD") ? longest_record : to.input_record;
  const auto doubt = [&](std::string_view what) {
    draft.warn("input-records", draft.program.end.position,
               snobol::format("a line after the end {}, which {} doesn't read as it is", what, draft.target_name));
  };
  for (std::string_view rest = draft.data; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    if (line.ends_with(' ')) doubt("has trailing blanks");
    if (std::ssize(line) > record) doubt(snobol::format("has over {} columns", record));
  }
}

}  // namespace

void keep_records(Draft& draft, const Values& values) {
  doubt_data(draft);
  if (draft.same_family) return;
  keep_input(draft);
  keep_output(draft, values);
}

}  // namespace snobol::translation
