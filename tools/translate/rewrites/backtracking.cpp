// Any pattern that the target can't write becomes simple statements. Each element takes the text that remains, leaves
// what remains after it in a variable of its own, and has a label at which it tries its next way; an element that fails
// goes to that label of the element before it. Captures are assigned once all have matched.
// A repetition saves its elements' variables before each pass, and takes them back when that pass has no more ways.
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/min.hpp>
#include <range/v3/numeric/accumulate.hpp>
#include <range/v3/view/reverse.hpp>
#include <range/v3/view/transform.hpp>

#include "common/text/format.hpp"
#include "tools/translate/rewrites/element_writer.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

// How many characters a quick scan takes the element to need, as far as the text shows.
std::int64_t least_needed(const Expression& element) {
  if (element.kind == Kind::string) return static_cast<std::int64_t>(element.text.size());
  if (element.kind != Kind::operation) return 0;
  const auto needs = element.operands | ranges::views::transform(least_needed);
  switch (element.operation) {
    case Operation::concatenate: return ranges::accumulate(needs, std::int64_t{0});
    case Operation::alternate: return ranges::min(needs);
    case Operation::capture:
    case Operation::capture_at_once:
    case Operation::fenced: return least_needed(element.operands.front());
    case Operation::length:
      return std::clamp<std::int64_t>(literal_integer(element.operands.front()).value_or(0), 0, 9999);
    case Operation::any:
    case Operation::not_any:
    case Operation::span: return 1;
    case Operation::defer: return is_unmeasured(element) ? 0 : 1;
    default: return 0;
  }
}

bool is_pattern_tree(const Expression& node) {
  if (node.is(Operation::concatenate)) return ranges::any_of(node.operands, is_pattern_tree);
  return node.kind == Kind::operation && is_pattern_operation(node.operation);
}

class PatternCompiler : ElementWriter {
 public:
  PatternCompiler(Draft& draft, const Statement& original) : ElementWriter(draft, original), statement_(original) {}

  std::vector<Statement> compile() {
    Expression pattern = operate(Operation::concatenate, *statement_.pattern);
    const Expression subject = evaluate_operands(pattern);
    const bool repeats = contains(pattern, [](const Expression& node) { return node.is(Operation::repeat); });
    failure_ = repeats ? go_to(out_.new_label()) : out_.failure();
    const Expression saved_before = repeats ? out_.keep(saved_count()) : Expression{};
    Match start{subject, {}, failure_};
    if (!ignores_anchoring(pattern)) start = shortest(start);
    const Match end = compile(pattern, start);
    if (repeats) drop_saved_values(saved_before);
    for (const Capture& capture : captures_) out_.add(assignment(capture.name, text_if_taken(capture)));
    if (!statement_.replacement) return out_.finish();
    return out_.finish(
        assignment(*statement_.subject, joined({joined(start.taken), *statement_.replacement, end.rest})));
  }

 private:
  struct Capture {
    Expression name;
    Expression text;
    std::vector<Expression> conditions;  // That the alternatives it is in were chosen.
  };

  static Expression text_if_taken(const Capture& capture) {
    std::vector<Expression> parts = capture.conditions;
    parts.push_back(capture.text);
    return joined(std::move(parts));
  }

  Expression evaluate_operands(Expression& pattern) {
    Expression& subject = *statement_.subject;
    if (statement_.replacement && subject.is(Operation::indirect))
      subject.operands.front() = out_.keep(subject.operands.front());
    const auto is_changed = [&](const Expression& value) {
      return contains(statement_, [&](const Expression& node) {
        const bool stores = is_capture(node) || node.is(Operation::cursor);
        return node.kind == Kind::call || node.is(Operation::assign) ||
               (stores && (node.operands.back() == value || node.operands.back().kind != Kind::variable));
      });
    };
    const auto held = [&](const Expression& value) {
      const bool stays =
          value.is_literal() || (value.kind == Kind::variable && !is_targets(value.text) && !is_changed(value));
      return stays ? value : out_.keep(value);
    };
    Expression text = held(subject);
    for (Expression* part : evaluated_parts(pattern)) *part = held(*part);
    return text;
  }

  Match alternatives(const Match& at, const std::vector<Expression>& choices) {
    const std::string again = out_.new_label();
    const std::string done = out_.new_label();
    const Expression chosen = temporary();
    const Expression taken_here = temporary();
    Match after = advanced(at, temporary(), taken_here, go_to(again));
    std::vector<Goto> retries;
    for (const Expression& choice : choices) {
      const bool is_last = &choice == &choices.back();
      const std::string next = out_.new_label();
      const Expression index = number(static_cast<std::int64_t>(retries.size()) + 1);
      conditions_.push_back(operate(Operation::equal, chosen, index));
      const Match end = compile(choice, {at.rest, at.taken, is_last ? at.retry : go_to(next)});
      conditions_.pop_back();
      retries.push_back(end.retry);
      out_.add(assignment(after.rest, end.rest));
      out_.add(assignment(after.taken.back(), text_between(at, end)));
      out_.add(assignment(chosen, index), go_to(done), go_to(done));
      out_.label(is_last ? again : next);
    }
    for (std::size_t index = 0; index + 1 < retries.size(); ++index) {
      out_.add(evaluation(operate(Operation::equal, chosen, number(static_cast<std::int64_t>(index) + 1))),
               retries[index]);
    }
    out_.jump(retries.back());
    out_.label(done);
    return after;
  }

  static Expression saved_count() { return core::variable("#SAVED"); }

  // On both ways out of the match.
  void drop_saved_values(const Expression& count_before) {
    const std::string matched = out_.new_label();
    out_.add(assignment(saved_count(), count_before), go_to(matched), go_to(matched));
    out_.label(failure_.target.text);
    out_.add(assignment(saved_count(), count_before), out_.failure(), out_.failure());
    out_.label(matched);
  }

  // What a repetition carries from each pass to the next, and its value as the present pass began.
  struct Carried {
    Expression now;
    Expression at_start;
  };

  Match repetition(const Match& at, const Expression& body) {
    const std::string another = out_.new_label();
    const std::string begin = out_.new_label();
    const std::string undo = out_.new_label();
    const std::string enter = out_.new_label();
    const std::string done = out_.new_label();
    const Expression taken_here = temporary();
    Match after = advanced(at, temporary(), taken_here, go_to(another));
    const std::size_t first_saved = temporaries_.size();
    const Expression frame = temporary();
    std::vector<Carried> carried = {{after.rest, temporary()}, {after.taken.back(), temporary()}};
    out_.jump(go_to(enter));
    out_.label(begin);
    const Goto retry_pass =
        compile_pass(advanced(at, carried[0].at_start, carried[1].at_start, go_to(undo)), body, carried);
    out_.jump(go_to(done));
    const std::vector<Expression> saved(temporaries_.begin() + static_cast<std::ptrdiff_t>(first_saved),
                                        temporaries_.end());

    out_.label(another);
    for (const Expression& variable : saved) out_.add(evaluation(verb("SAVE", variable)));
    out_.add(assignment(frame, saved_count()));
    for (const Carried& value : carried) out_.add(assignment(value.at_start, value.now));
    out_.jump(go_to(begin));

    out_.label(undo);
    out_.add(assignment(saved_count(), frame));
    for (const Expression& variable : saved | ranges::views::reverse) out_.add(assignment(variable, verb("RESTORE")));
    out_.add(evaluation(operate(Operation::equal, frame, number(0))), at.retry, retry_pass);

    out_.label(enter);
    out_.add(assignment(frame, number(0)));
    for (const Carried& value : carried)
      out_.add(assignment(value.now, value.now == after.rest ? at.rest : Expression{}));
    out_.label(done);
    return after;
  }

  // Gives where the pass tries its next way. One that takes no text doesn't count. The first two carried values are the
  // remaining text and the text taken; each variable that the body captures into adds its last text, and a flag.
  Goto compile_pass(const Match& start, const Expression& body, std::vector<Carried>& carried) {
    std::vector<Capture> outer_captures = std::exchange(captures_, {});
    const std::vector<Expression> outer_conditions = std::exchange(conditions_, {});
    const Match end = compile(body, start);
    const Expression text = temporary();
    out_.add(assignment(text, text_between(start, end)));
    require(end, matching(text, one_character()));
    out_.add(assignment(carried[0].now, end.rest));
    out_.add(assignment(carried[1].now, joined({carried[1].at_start, text})));
    std::map<std::string, std::size_t> places;
    for (const Capture& capture : captures_) {
      const auto [place, is_new] = places.try_emplace(core::describe(capture.name), carried.size());
      for (int count = 0; is_new && count < 2; ++count) {
        carried.push_back({temporary(), temporary()});
        out_.add(assignment(carried.back().now, carried.back().at_start));
      }
      const Expression last_text = carried[place->second].now;
      const Expression flag = carried[place->second + 1].now;
      out_.add(assignment(last_text, text_if_taken(capture)));
      out_.add(assignment(flag, text_if_taken({{}, number(1), capture.conditions})));
      if (!is_new) continue;
      outer_captures.push_back({capture.name, last_text, outer_conditions});
      outer_captures.back().conditions.push_back(operate(Operation::equal, flag, number(1)));
    }
    captures_ = std::move(outer_captures);
    conditions_ = outer_conditions;
    return end.retry;
  }

  Match sequence(Match at, const std::vector<Expression>& parts) {
    const std::int64_t needed_later = needed_after_;
    for (const Expression& part : parts) needed_after_ += least_needed(part);
    for (const Expression& part : parts) {
      needed_after_ -= least_needed(part);
      at = compile(part, at);
    }
    needed_after_ = needed_later;
    return at;
  }

  void assume_quick_scan_agrees() {
    if (draft_.source.matching.heuristics)
      draft_.assume("quickscan", "no result depends on how soon a quick scan gives up a match");
  }

  Expression evaluated_now(const Match& at, const Expression& value) {
    if (value.is_literal()) return value;
    Expression result = temporary();
    require(at, assignment(result, value));
    return result;
  }

  // A quick scan doesn't try an unevaluated expression unless one character is left for it.
  Match deferred(const Match& at, const Expression& element) {
    Expression inner = operate(Operation::concatenate, element.operands.front());
    if (is_unmeasured(element)) return require(at, evaluation(inner.operands.front()));
    assume_quick_scan_agrees();
    if (draft_.source.matching.heuristics)
      require(at, matching(at.rest, operate(Operation::length, number(needed_after_ + 1))));
    if (!is_pattern_tree(inner)) return text(at, evaluated_now(at, inner.operands.front()));
    for (Expression* part : evaluated_parts(inner)) *part = evaluated_now(at, *part);
    return compile(inner, at);
  }

  Match with_side_effect(const Match& at, const Expression& element, const Expression& value) {
    const Expression& name = element.operands.back();
    if (!is_made_up(name.text)) assume_quick_scan_agrees();
    if (name.is(Operation::defer)) refuse(name);
    return require(at, assignment(name, value));
  }

  void refuse(const Expression& element) {
    const auto& functions = draft_.source.calls.functions;
    const auto named = ranges::find(functions, element.operation, &NamedOperation::operation);
    draft_.refuse(place_of(element, statement_),
                  snobol::format("{} has no pattern that does what {} does", draft_.target_name,
                                 named != functions.end() ? named->name : "this one"));
  }

  Match compile(const Expression& element, Match at) {
    if (element.kind != Kind::operation) return element.is_null() ? at : text(at, element);
    const std::vector<Expression>& operands = element.operands;
    const bool takes_argument =
        element.operation >= Operation::length && element.operation <= Operation::break_extending;
    if (takes_argument && operands.front().is(Operation::defer))
      return compile(operate(element.operation, evaluated_now(at, operands.front().operands.front())), at);
    switch (element.operation) {
      case Operation::concatenate: return sequence(at, operands);
      case Operation::repeat: return repetition(at, operands.front());
      case Operation::fenced: {
        const Match after = compile(operands.front(), at);
        return {after.rest, after.taken, at.retry};
      }
      case Operation::alternate: return alternatives(at, operands);
      case Operation::capture: {
        Match after = compile(operands.front(), at);
        if (operands.back().is(Operation::defer)) refuse(operands.back());
        captures_.push_back({operands.back(), text_between(at, after), conditions_});
        return after;
      }
      case Operation::capture_at_once: {
        const Match after = compile(operands.front(), at);
        return with_side_effect(after, element, text_between(at, after));
      }
      case Operation::cursor: return with_side_effect(at, element, size_of(joined(at.taken)));
      case Operation::defer: return deferred(at, element);
      case Operation::shortest: return shortest(at);
      case Operation::longest: return longest(at);
      case Operation::balanced: return balanced(at);
      case Operation::rest: return advanced(at, {}, at.rest);
      case Operation::length: return counted(at, operands.front());
      case Operation::tab: return up_to(at, operands.front(), size_of(joined(at.taken)));
      case Operation::right_tab: return up_to(at, size_of(at.rest), operands.front());
      case Operation::position:
        if (at.taken.empty() && is_zero_position(element)) return at;
        return require(at, evaluation(operate(Operation::equal, size_of(joined(at.taken)), operands.front())));
      case Operation::right_position:
        if (is_zero_position(element, element.operation)) return require(at, matching(at.rest, one_character()), true);
        return require(at, evaluation(operate(Operation::equal, size_of(at.rest), operands.front())));
      case Operation::any:
      case Operation::not_any:
        at = counted(at, number(1));
        return require(at, holds(operands.front(), at.taken.back()), element.is(Operation::not_any));
      case Operation::span:
      case Operation::break_at: return run_of(at, operands.front(), element.is(Operation::span));
      case Operation::break_extending: return run_of(at, operands.front(), false, true);
      case Operation::fail: return out_.jump(at.retry), at;
      case Operation::abort: return out_.jump(failure_), at;
      case Operation::fence: return {at.rest, at.taken, failure_};
      default: return refuse(element), at;
    }
  }

  Statement statement_;
  std::vector<Capture> captures_;
  std::vector<Expression> conditions_;
  Goto failure_;                   // Of the whole match.
  std::int64_t needed_after_ = 0;  // By the elements after the present one, in a quick scan.
};

}  // namespace

void compile_patterns(Draft& draft, const Renaming& renaming) {
  draft.rewrite_statements([&](Statement& statement) -> std::optional<std::vector<Statement>> {
    const bool is_typed = draft.abilities.typed_values;
    if (!statement.pattern || (!is_typed && is_written_with_fillers(draft, *statement.pattern))) return std::nullopt;
    resolve_back_references(draft, renaming, *statement.pattern);
    if (is_typed) return std::nullopt;
    return PatternCompiler(draft, statement).compile();
  });
}

}  // namespace snobol::translation
