// Writes the source's console verbs in terms of the target's, so that records are padded, cut and folded as they were.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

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

void keep_input(Draft& draft) {
  const VerbUse use = find_use(draft, "#READ_LINE");
  if (!use.first) return;
  InputOutputPolicy from = draft.source.input_output;
  InputOutputPolicy to = draft.target.input_output;
  const bool is_deck = draft.provides("#DECK_LINE");
  std::string line = is_deck                                                     ? "DECK_LINE()"
                     : use.always_ends_run && draft.provides("#GET_LINE_OR_END") ? "GET_LINE_OR_END()"
                                                                                 : "GET_LINE()";
  if (from.pads_input && to.pads_input && !is_deck) {
    line = "GET_RECORD()";
    if (to.input_record != from.input_record && draft.provides("#SET_INPUT_RECORD")) {
      draft.setup.push_back(evaluation(verb("SET_INPUT_RECORD", core::integer(to.input_record = from.input_record))));
    }
    if (to.input_record < from.input_record) {
      draft.warn(*use.first, snobol::format("{} cuts input lines at {} columns", draft.target_name, to.input_record));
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
  if (from.input_record == 0 && !counts_ends) return draft.add_routines("macro READ_LINE() " + line);

  std::string padding;
  if (from.pads_input && from.input_record != 0) {
    padding = draft.can_print(Operation::duplicate)
                  ? snobol::format("duplicate(' ', {})", from.input_record)
                  : noted_text(std::string(static_cast<std::size_t>(from.input_record), ' '));
  }
  std::string text = from.input_record == 0
                         ? "* The next line of input."
                         : snobol::format("* The next line of input, as a record of {} columns.", from.input_record);
  text += "\nfunction CARD()\n";
  if (counts_ends)
    text += snobol::format(" equal(ENDED, 0) :F({})\n", target_stops ? "FRETURN" : "$'?READ PAST THE END'");
  text += snobol::format(" CARD = {} {} :{}F({})\n", line, padding, from.input_record == 0 ? "S(RETURN)" : "",
                         counts_ends ? "LAST" : "FRETURN");
  if (from.input_record != 0)
    text += snobol::format(" CARD ? position(0) (length({}) . CARD) :(RETURN)\n", from.input_record);
  if (counts_ends) text += "LAST ENDED = 1 :(FRETURN)\n";
  draft.add_routines(text + "macro READ_LINE() CARD()");
}

// For a target that writes only whole lines, or that has no way to say a line end.
void buffer_output(Draft& draft, bool splits) {
  draft.add_routines(snobol::format(
      R"(
* Adds to the line that is being written.
function WRITE(A)
        PENDING = PENDING A {}
{}
closing PENDING ? position(0) length(1) :F(END)
closing WRITE_WHOLE(PENDING)
* Ends the line that is being written.
function WRITE_LINE(A)
        WRITE(A)
        WRITE_WHOLE(PENDING)
        PENDING = :(RETURN))",
      splits ? "" : ":(RETURN)",
      splits ? "NEXT PENDING ? position(0) (shortest . A) '\\n' = :F(RETURN)\n WRITE_WHOLE(A) :(NEXT)" : ""));
}

bool mentions(const Draft& draft, std::string_view characters) {
  const auto holds_one = [&](const Expression& node) {
    return node.kind == Kind::string && node.text.find_first_of(characters) != std::string::npos;
  };
  return contains(draft.program, holds_one) ||
         ranges::any_of(draft.setup, [&](const Statement& statement) { return contains(statement, holds_one); });
}

void keep_output(Draft& draft, const Values& values) {
  const VerbUse lines = find_use(draft, "#WRITE_LINE");
  const VerbUse parts = find_use(draft, "#WRITE");
  const bool splits = !draft.printer.can_quote("\n") && mentions(draft, "\r\n");
  const bool buffers = (parts.first && !draft.provides("#PUT")) || splits;
  if (parts.first && buffers) {
    draft.warn(*parts.first, snobol::format("{} writes only whole lines: the start of one is held back until it ends, "
                                            "and the last gets a line end",
                                            draft.target_name));
  }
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
    to = from != 0 ? from : draft.target.strings.longest;
    draft.setup.push_back(evaluation(verb("SET_OUTPUT_RECORD", core::integer(to))));
  }
  if (exceeds(longest, to) && (from == 0 || from > to)) {
    draft.warn(lines.first.value_or(parts.first.value_or(Position{})),
               snobol::format("{} folds output lines at {} columns", draft.target_name, to));
  }
  if (!exceeds(longest, from) || (to != 0 && to <= from) ||
      draft.drops(snobol::format("the folding of output at {} columns", from)))
    from = 0;
  draft.add_routines(snobol::format(R"(
* Writes all but the last record of a line that is longer than {0} columns, and gives the last.
function FOLD(A) B
        FOLD = A
NEXT    FOLD ? position(0) (length({0}) . A) (length(1) . B) = B :F(RETURN)
        PUT_LINE(A) :(NEXT)
macro WRITE_WHOLE(A) PUT_LINE({1})
macro WRITE_LINE(A) WRITE_WHOLE(A)
macro WRITE(A) PUT(A))",
                                    from, from == 0 ? "A" : "FOLD(A)"));
  if (buffers) return buffer_output(draft, splits);
  if (draft.provides("#PUT_PLAIN_LINE") && mentions(draft, "\f\v"))
    draft.add_routines("macro PUT_LINE(A) PUT_PLAIN_LINE(A)");
  visit_nodes(draft.program, [&](Expression& node) {
    if (is_call(node, "#WRITE_LINE") && !exceeds(longest_in(node), from)) node.text = "#PUT_LINE";
  });
}

}  // namespace

void keep_records(Draft& draft, const Values& values) {
  if (draft.same_family) return;
  keep_input(draft);
  keep_output(draft, values);
}

}  // namespace snobol::translation
