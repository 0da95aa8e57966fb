// Any pattern that the target can't write becomes simple statements. Each element takes the text that remains, leaves
// what remains after it in a variable of its own, and has a label at which it tries its next way; an element that fails
// goes to that label of the element before it. Captures are assigned once all have matched.
#include <range/v3/algorithm/find.hpp>

#include "common/text/format.hpp"
#include "common/translation/expansion.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

class PatternCompiler {
 public:
  PatternCompiler(Draft& draft, const Statement& original)
      : draft_(draft), out_(draft, original), statement_(original) {}

  std::vector<Statement> compile() {
    Expression pattern = operate(Operation::concatenate, *statement_.pattern);
    const Expression subject = evaluate_operands(pattern);
    Match start{subject, {}, out_.failure()};
    if (!ignores_anchoring(pattern)) start = shortest(start);
    const Match end = compile(pattern, start);
    for (const Capture& capture : captures_) {
      std::vector<Expression> parts = capture.conditions;
      parts.push_back(capture.text);
      out_.add(assignment(capture.name, joined(std::move(parts))));
    }
    if (!statement_.replacement) return out_.finish();
    return out_.finish(
        assignment(*statement_.subject, joined({joined(start.taken), *statement_.replacement, end.rest})));
  }

 private:
  struct Match {
    Expression rest;
    std::vector<Expression> taken;  // All the text before that.
    Goto retry;
  };

  struct Capture {
    Expression name;
    Expression text;
    std::vector<Expression> conditions;  // That the alternatives it is in were chosen.
  };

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

  static Expression number(std::int64_t value) { return core::integer(value); }
  static Expression one_character() { return operate(Operation::length, number(1)); }
  static Expression into(Expression shape, Expression name) {
    return operate(Operation::capture, std::move(shape), std::move(name));
  }
  static Expression size_of(Expression text) { return operate(Operation::size, std::move(text)); }
  static Statement holds(Expression set, Expression character) {
    return matching(std::move(set), std::move(character));
  }
  static Statement take_character(const Expression& text, const Expression& character) {
    return matching(text, into(one_character(), character), Expression{});
  }
  static Statement append(const Expression& text, const Expression& more) {
    return assignment(text, joined({text, more}));
  }

  static Match advanced(const Match& before, Expression rest, Expression text, const std::optional<Goto>& retry = {}) {
    Match after{std::move(rest), before.taken, retry.value_or(before.retry)};
    after.taken.push_back(std::move(text));
    return after;
  }

  static Expression text_between(const Match& before, const Match& after) {
    return joined({after.taken.begin() + static_cast<std::ptrdiff_t>(before.taken.size()), after.taken.end()});
  }

  Match require(const Match& at, Statement test, bool must_fail = false) {
    must_fail ? out_.add(std::move(test), at.retry) : out_.add(std::move(test), {}, at.retry);
    return at;
  }

  Match text(const Match& at, const Expression& value) {
    const Expression rest = draft_.temporary();
    require(at, matching(at.rest, joined({at_start(), value, into(operate(Operation::rest), rest)})));
    return advanced(at, rest, value);
  }

  Match counted(const Match& at, Expression count) {
    const Expression text = draft_.temporary();
    const Expression rest = draft_.temporary();
    require(at, matching(at.rest, joined({into(operate(Operation::length, std::move(count)), text),
                                          into(operate(Operation::rest), rest)})));
    return advanced(at, rest, text);
  }

  Match up_to(const Match& at, const Expression& end, const Expression& start) {
    const Expression count = draft_.temporary();
    out_.add(assignment(count, operate(Operation::subtract, end, start)));
    return counted(require(at, evaluation(operate(Operation::greater_or_equal, count, number(0)))), count);
  }

  // Starts a text that grows a character at a time.
  Match growing(const Match& at, const std::optional<Goto>& retry = {}) {
    Match after = advanced(at, draft_.temporary(), draft_.temporary(), retry);
    out_.add(assignment(after.rest, at.rest));
    out_.add(assignment(after.taken.back(), {}));
    return after;
  }

  Match shortest(const Match& at) {
    const std::string longer = out_.new_label();
    const std::string done = out_.new_label();
    const Expression character = draft_.temporary();
    Match after = growing(at, go_to(longer));
    out_.jump(go_to(done));
    out_.label(longer);
    require(at, take_character(after.rest, character));
    out_.add(append(after.taken.back(), character));
    out_.label(done);
    return after;
  }

  Match longest(const Match& at) {
    const std::string shorter = out_.new_label();
    const Expression count = draft_.temporary();
    out_.add(assignment(count, operate(Operation::add, size_of(at.rest), number(1))));
    out_.label(shorter);
    require(at, assignment(count, joined({operate(Operation::greater, count, number(0)),
                                          operate(Operation::subtract, count, number(1))})));
    Match after = counted(at, count);
    after.retry = go_to(shorter);
    return after;
  }

  Match balanced(const Match& at) {
    const std::string longer = out_.new_label();
    const Expression piece = draft_.temporary();
    Match after = growing(at, go_to(longer));
    if (draft_.can_print(Operation::balanced)) {
      out_.label(longer);
      require(at, matching(after.rest, joined({at_start(), into(operate(Operation::balanced), piece)}), Expression{}));
      out_.add(append(after.taken.back(), piece));
      return after;
    }
    const Expression depth = draft_.temporary();
    const std::string closing = out_.new_label();
    const std::string judged = out_.new_label();
    out_.add(assignment(depth, number(0)));
    out_.label(longer);
    require(at, take_character(after.rest, piece));
    out_.add(append(after.taken.back(), piece));
    out_.add(holds(piece, core::string("(")), {}, go_to(closing));
    out_.add(assignment(depth, operate(Operation::add, depth, number(1))), go_to(longer), go_to(longer));
    out_.label(closing);
    out_.add(holds(piece, core::string(")")), {}, go_to(judged));
    require(at, assignment(depth, joined({operate(Operation::greater, depth, number(0)),
                                          operate(Operation::subtract, depth, number(1))})));
    out_.label(judged);
    out_.add(evaluation(operate(Operation::greater, depth, number(0))), go_to(longer));
    return after;
  }

  Match run_of(const Match& at, const Expression& set, bool of_members) {
    const std::string next = out_.new_label();
    const std::string done = out_.new_label();
    const Expression character = draft_.temporary();
    Match after = growing(at);
    out_.label(next);
    out_.add(matching(after.rest, into(one_character(), character)), {}, of_members ? go_to(done) : at.retry);
    require({{}, {}, go_to(done)}, holds(set, character), !of_members);
    out_.add(matching(after.rest, character, Expression{}));
    out_.add(append(after.taken.back(), character), go_to(next), go_to(next));
    out_.label(done);
    return of_members ? require(after, matching(after.taken.back(), one_character())) : after;
  }

  Match alternatives(const Match& at, const std::vector<Expression>& choices) {
    const std::string again = out_.new_label();
    const std::string done = out_.new_label();
    const Expression chosen = draft_.temporary();
    Match after = advanced(at, draft_.temporary(), draft_.temporary(), go_to(again));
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

  Match with_side_effect(const Match& at, const Expression& element, const Expression& value) {
    const Expression& name = element.operands.back();
    if (draft_.source.matching.heuristics && !is_made_up(name.text)) {
      draft_.warn(place_of(element, statement_),
                  "this is matched exhaustively, where a quick scan may have given up sooner");
    }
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
    switch (element.operation) {
      case Operation::concatenate:
        for (const Expression& part : operands) at = compile(part, at);
        return at;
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
      case Operation::defer: {
        const Expression value = draft_.temporary();
        if (draft_.source.matching.heuristics)
          draft_.warn(place_of(element, statement_),
                      "this is matched exhaustively, where a quick scan may have given up sooner");
        return text(require(at, assignment(value, operands.front())), value);
      }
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
      case Operation::fail: return out_.jump(at.retry), at;
      case Operation::abort: return out_.jump(out_.failure()), at;
      case Operation::fence: return {at.rest, at.taken, out_.failure()};
      default: return refuse(element), at;
    }
  }

  Draft& draft_;
  Expansion out_;
  Statement statement_;
  std::vector<Capture> captures_;
  std::vector<Expression> conditions_;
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
