// Takes out of an expression what the target can only write as a statement, and keeps the order of evaluation by
// holding earlier results in temporaries. It runs twice: for the forms that steer evaluation, such as negation and
// assignment, and then, for a target without nested expressions, for everything but literals and names.
#include <algorithm>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/for_each.hpp>
#include <range/v3/algorithm/move.hpp>

#include "common/translation/analysis/flow.hpp"
#include "common/translation/expansion.hpp"
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

bool is_atom(const Expression& node) {
  return node.is_literal() || node.kind == Kind::variable ||
         (node.is(Operation::indirect) && is_name(node.operands.front()) && is_atom(node.operands.front()));
}

bool is_test(const Expression& node) { return node.kind == Kind::operation && is_predicate(node.operation); }

void gather_name_parts(Expression& name, std::vector<Expression*>& parts) {
  if (name.is(Operation::defer)) return;
  for (Expression& operand : name.operands) parts.push_back(&operand);
}

void gather_pattern_parts(Expression& node, std::vector<Expression*>& parts) {
  if (node.is(Operation::defer)) return;
  const bool is_structure =
      node.is(Operation::concatenate) || (node.kind == Kind::operation && is_pattern_operation(node.operation));
  if (!is_structure) return parts.push_back(&node);
  const bool ends_with_name = is_capture(node) || node.is(Operation::cursor) || node.is(Operation::back_reference);
  const bool holds_patterns = node.is(Operation::concatenate) || node.is(Operation::alternate) || is_capture(node) ||
                              node.is(Operation::repeat) || node.is(Operation::fenced);
  for (Expression& operand : node.operands) {
    if (ends_with_name && &operand == &node.operands.back()) {
      gather_name_parts(operand, parts);
    } else if (holds_patterns) {
      gather_pattern_parts(operand, parts);
    } else if (!operand.is(Operation::defer)) {
      parts.push_back(&operand);
    }
  }
}

// Whether an expression needs statements of its own.
class Obstacles {
 public:
  Obstacles(const Draft& draft, bool flat) : draft_(draft), flat_(flat) {}

  bool is_flat() const { return flat_; }
  bool is_one(const Expression& node) const {
    return node.operation >= Operation::negation && node.operation <= Operation::match_and_replace &&
           !draft_.can_print(node.operation);
  }
  bool in(const Expression& expression) const {
    return flat_ ? !is_atom(expression) : contains(expression, [&](const Expression& node) { return is_one(node); });
  }

 private:
  const Draft& draft_;
  bool flat_;
};

class Flattener {
 public:
  Flattener(Draft& draft, const Flow& flow, const Obstacles& obstacles, const Statement& original)
      : draft_(draft), flow_(flow), obstacles_(obstacles), out_(draft, original) {}

  std::vector<Statement> flatten(Statement statement) { return out_.finish(last_of(std::move(statement))); }

 private:
  Goto failure() { return failure_ ? *failure_ : out_.failure(); }
  void step(Statement statement) {
    if (statement.subject) out_.add(std::move(statement), {}, failure());
  }

  Expression keep(Expression value) {
    if (is_test(value)) return step(evaluation(std::move(value))), Expression{};
    Expression name = draft_.temporary();
    step(assignment(name, std::move(value)));
    return name;
  }

  bool is_stable(const Expression& value, const Expression& later) const {
    if (value.is_literal()) return true;
    if (!is_name(value) || is_targets(value.text) || (draft_.same_family && !Draft::is_temporary(value.text)))
      return false;
    return !flow_.may_change(later, value) &&
           (value.kind == Kind::variable || (is_atom(value) && is_stable(value.operands.front(), later)));
  }

  // Frees each of obstacles, from left to right. `then` is evaluated after them all.
  void sequence(const std::vector<Expression*>& parts, const Expression* then = nullptr) {
    std::vector<const Expression*> later(parts.begin(), parts.end());
    if (then != nullptr) later.push_back(then);
    while (!later.empty() && !obstacles_.in(*later.back())) later.pop_back();
    for (std::size_t index = 0; index < parts.size(); ++index) {
      Expression& part = *parts[index];
      if (obstacles_.in(part)) part = operand(std::move(part));
      const auto rest = std::span(later).subspan(std::min(index + 1, later.size()));
      if (!ranges::all_of(rest, [&](const Expression* next) { return is_stable(part, *next); }))
        part = keep(std::move(part));
    }
  }

  // Only a name can follow the sign of indirection, where there is no nesting.
  void name_the_literals(Expression& expression) {
    if (!obstacles_.is_flat()) return;
    visit_nodes(expression, [&](Expression& node) {
      if (node.is(Operation::indirect) && node.operands.front().is_literal())
        node.operands.front() = keep(node.operands.front());
    });
  }

  Expression operand(Expression expression) {
    expression = value(std::move(expression));
    return obstacles_.in(expression) ? keep(std::move(expression)) : expression;
  }

  // What is left has no obstacle below its top.
  Expression value(Expression node) {
    if (!obstacles_.in(node)) return node;
    if (obstacles_.is_one(node)) return steered(std::move(node));
    if (node.is(Operation::concatenate)) {
      std::vector<Expression> parts = parts_of(std::move(node));
      auto first = parts.begin();
      for (; obstacles_.is_flat() && first != parts.end() && is_test(*first); ++first) perform(*first);
      parts.erase(parts.begin(), first);
      node = core::concatenation(std::move(parts));
      if (!node.is(Operation::concatenate)) return value(std::move(node));
    }
    if (obstacles_.is_flat() && node.kind == Kind::call && is_targets(node.text) && node.operands.size() == 1) {
      Expression& text = node.operands.front() = value(node.operands.front());
      if (!text.is(Operation::concatenate) && !is_atom(text)) text = keep(text);
      return node;
    }
    sequence(evaluated_parts(node));
    name_the_literals(node);
    if (node.is(Operation::concatenate)) return joined(std::move(node.operands));
    return obstacles_.is_flat() && is_test(node) ? keep(std::move(node)) : node;
  }

  void perform(Expression expression) { step(last_of(evaluation(std::move(expression)))); }

  void perform_or(Expression expression, const std::string& otherwise, const Expression* result = nullptr) {
    const std::optional<Goto> outer = std::exchange(failure_, go_to(otherwise));
    step(last_of(result != nullptr ? assignment(*result, std::move(expression)) : evaluation(std::move(expression))));
    failure_ = outer;
  }

  Expression steered(Expression node) {
    std::vector<Expression>& operands = node.operands;
    const std::string done = out_.new_label();
    Expression result = draft_.temporary();
    switch (node.operation) {
      case Operation::interrogation: return perform(operands.front()), Expression{};
      case Operation::negation:
        perform_or(operands.front(), done);
        out_.jump(failure());
        return out_.label(done), Expression{};
      case Operation::select:
        for (const Expression& choice : operands) {
          const std::string next = out_.new_label();
          perform_or(choice, next, &result);
          out_.jump(go_to(done));
          out_.label(next);
        }
        out_.jump(failure());
        return out_.label(done), result;
      case Operation::assign:
        if (Draft::is_temporary(operands.front().text)) result = operands.front();
        sequence(name_parts(operands.front()), &operands.back());
        step(last_of(assignment(result, operands.back())));
        if (result != operands.front()) step(assignment(operands.front(), result));
        return result;
      case Operation::match:
        return step(last_of(matching(operands.front(), operate(Operation::capture, operands.back(), result)))), result;
      default:
        sequence(name_parts(operands[0]), &node);
        return step(last_of(matching(operands[0], operands[1], operands[2]))), operands[0];
    }
  }

  static std::vector<Expression*> name_parts(Expression& name) {
    std::vector<Expression*> parts;
    gather_name_parts(name, parts);
    return parts;
  }

  // Emits all that must come before the statement, and gives what is left of it.
  Statement last_of(Statement statement) {
    Expression& subject = *statement.subject;
    if (statement.pattern) return last_of_match(std::move(statement));
    if (statement.replacement) {
      sequence(name_parts(subject), &*statement.replacement);
      name_the_literals(subject);
      return assignment(subject, value(*statement.replacement));
    }
    const std::vector<Expression> parts = subject.operands;
    if (obstacles_.is_one(subject) && subject.is(Operation::interrogation)) return last_of(evaluation(parts[0]));
    if (obstacles_.is_one(subject) && subject.is(Operation::assign)) return last_of(assignment(parts[0], parts[1]));
    if (obstacles_.is_one(subject) && subject.is(Operation::match)) return last_of(matching(parts[0], parts[1]));
    if (obstacles_.in(subject) && subject.is(Operation::concatenate)) {
      for (const Expression& part : std::span(parts).first(parts.size() - 1)) perform(part);
      return last_of(evaluation(parts.back()));
    }
    if (obstacles_.is_flat() && is_test(subject)) return sequence(evaluated_parts(subject)), evaluation(subject);
    subject = value(subject);
    if (subject.is_literal() || Draft::is_temporary(subject.text) || (obstacles_.is_flat() && is_atom(subject)))
      return {};
    if (obstacles_.is_flat() && subject.kind != Kind::call) return assignment(draft_.temporary(), subject);
    return evaluation(subject);
  }

  Statement last_of_match(Statement statement) {
    Expression& subject = *statement.subject;
    Expression& pattern = *statement.pattern;
    std::vector<Expression*> parts;
    gather_pattern_parts(pattern, parts);
    const bool is_early = ranges::any_of(parts, [&](const Expression* part) { return obstacles_.in(*part); });
    const bool splits = statement.replacement && obstacles_.is_flat() && !is_simple(*statement.replacement);
    std::optional<Expression> owner;
    if (statement.replacement) {
      sequence(name_parts(subject));
      name_the_literals(subject);
      if (splits || (is_early && !is_stable(subject, pattern))) {
        for (Expression* part : name_parts(subject)) *part = keep(*part);
        owner = subject;
      }
    }
    if (!statement.replacement || owner) parts.insert(parts.begin(), &subject);
    sequence(parts);
    name_the_literals(subject);
    name_the_literals(pattern);
    pattern = joined({pattern});
    if (obstacles_.is_flat()) keep_old_values(pattern);
    if (splits) return split(*owner, statement);
    if (!owner || *owner == subject) return matching(subject, pattern, statement.replacement);
    step(matching(subject, pattern, statement.replacement));
    return assignment(*owner, subject);
  }

  static bool is_simple(const Expression& replacement) {
    const bool joins = replacement.is(Operation::concatenate) ||
                       (replacement.kind == Kind::operation && is_arithmetic(replacement.operation));
    return is_atom(replacement) || (joins && ranges::all_of(replacement.operands, is_atom));
  }

  // A name after a filler that sets it would be taken for a back reference.
  void keep_old_values(Expression& pattern) {
    std::vector<Expression> set;
    const std::function<void(Expression&)> visit = [&](Expression& node) {
      const auto is_set = [&](const Expression& name) {
        return name == node || name.kind != Kind::variable || node.kind != Kind::variable;
      };
      if (node.is(Operation::concatenate) || node.is(Operation::alternate)) ranges::for_each(node.operands, visit);
      if (node.is(Operation::capture)) set.push_back(node.operands.back());
      if (is_name(node) && !Draft::is_temporary(node.text) && ranges::any_of(set, is_set)) node = keep(node);
    };
    visit(pattern);
  }

  // The replacement is evaluated only after the match, which must then give up the text on either side.
  Statement split(const Expression& owner, const Statement& statement) {
    std::vector<Expression> elements = parts_of(*statement.pattern);
    Expression before;
    Expression after;
    if (elements.empty() || !elements.front().is(Operation::position)) {
      elements.insert(elements.begin(),
                      operate(Operation::capture, operate(Operation::shortest), before = draft_.temporary()));
    }
    if (!contains(elements.back(), [](const Expression& node) { return node.is(Operation::rest); })) {
      elements.push_back(operate(Operation::capture, operate(Operation::rest), after = draft_.temporary()));
    }
    step(matching(*statement.subject, joined(std::move(elements))));
    return last_of(assignment(owner, joined({before, *statement.replacement, after})));
  }

  Draft& draft_;
  const Flow& flow_;
  const Obstacles& obstacles_;
  Expansion out_;
  std::optional<Goto> failure_;
};

// A computed goto with an obstacle goes first to a statement of its own.
void flatten_gotos(Draft& draft, const Obstacles& obstacles) {
  std::vector<Statement> landings;
  for (Statement& statement : draft.program.statements) {
    const bool always = statement.on_success == statement.on_failure;
    for (auto* jump : {&statement.on_success, &statement.on_failure}) {
      if (always && jump == &statement.on_failure) *jump = statement.on_success;
      if (!*jump || !(*jump)->target.is(Operation::indirect) || !obstacles.in((*jump)->target.operands.front()))
        continue;
      const Expression label = draft.temporary();
      Statement landing = assignment(label, (*jump)->target.operands.front());
      landing.position = statement.position;
      landing.on_success = Goto{operate(Operation::indirect, label)};
      landing.on_failure = error_goto("FAILURE IN A GOTO");
      *jump = go_to(landing.label = draft.fresh("L"));
      landings.push_back(std::move(landing));
    }
  }
  ranges::move(landings, std::back_inserter(draft.program.statements));
}

// What is evaluated during or after a match can't be moved before it, but it can become the body of a function.
void wrap_late_parts(Draft& draft, const Obstacles& obstacles) {
  std::vector<Statement> bodies;
  for (Statement& statement : draft.program.statements) {
    const auto wrap = [&](Expression& value) {
      if (!obstacles.in(value)) return;
      const std::string name = draft.fresh("VALUE");
      bodies.push_back({.position = statement.position,
                        .label = name,
                        .subject = core::variable(name),
                        .replacement = std::exchange(value, core::call(name, {})),
                        .on_success = go_to(return_label),
                        .on_failure = go_to(failure_label)});
    };
    visit_nodes(statement, [&](Expression& node) {
      if (node.is(Operation::defer) || (obstacles.is_one(node) && node.is(Operation::match_and_replace)))
        wrap(node.operands.back());
    });
    if (statement.pattern && statement.replacement) wrap(*statement.replacement);
  }
  for (Statement& body : bodies) draft.add_function({.name = body.label, .entry = body.label}, {body});
}

void flatten_program(Draft& draft, const Obstacles& obstacles) {
  flatten_gotos(draft, obstacles);
  const Flow flow(draft);
  draft.rewrite_statements([&](Statement& statement) -> std::optional<std::vector<Statement>> {
    const auto is_hindered = [&](const std::optional<Expression>& part) { return part && obstacles.in(*part); };
    if (!statement.subject || performs(statement, go_sub_verb)) return std::nullopt;
    if (!obstacles.is_flat() && !is_hindered(statement.subject) && !is_hindered(statement.pattern) &&
        !is_hindered(statement.replacement))
      return std::nullopt;
    return Flattener(draft, flow, obstacles, statement).flatten(statement);
  });
}

}  // namespace

// The values that are computed, in order, before the operation is done or the pattern is matched.
std::vector<Expression*> evaluated_parts(Expression& node) {
  std::vector<Expression*> parts;
  if (node.is(Operation::name_of)) {
    gather_name_parts(node.operands.front(), parts);
  } else if (node.is(Operation::concatenate) ||
             (node.kind == Kind::operation && is_pattern_operation(node.operation))) {
    gather_pattern_parts(node, parts);
  } else {
    gather_name_parts(node, parts);
  }
  return parts;
}

void flatten_control(Draft& draft) {
  const Obstacles obstacles(draft, false);
  if (!contains(draft.program, [&](const Expression& node) { return obstacles.is_one(node); })) return;
  wrap_late_parts(draft, obstacles);
  flatten_program(draft, obstacles);
}

void flatten_operands(Draft& draft) {
  if (!draft.abilities.nested_expressions) flatten_program(draft, Obstacles(draft, true));
}

}  // namespace snobol::translation
