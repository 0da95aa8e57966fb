// Input and output through variables become calls of the variables' routines, also where a computed name may reach one.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>

#include "common/text/format.hpp"
#include "common/translation/expansion.hpp"
#include "common/translation/internal/settings.hpp"
#include "tools/translate/rewrites/rewrites.hpp"
#include "tools/translate/routines.hpp"

namespace snobol::translation {
namespace {

class TransferRewriter {
 public:
  TransferRewriter(Draft& draft, const Values& values) : draft_(draft), values_(values) {
    for (const Statement& statement : draft.program.statements) {
      contains(statement, [&](const Expression& node) {
        for (const Association& association : draft.associations) {
          if (node.kind == Kind::string && Possible::text(node.text, 0).may_be(association.variable))
            quoted_.insert(association.variable);
        }
        return false;
      });
    }
    for (const Statement& statement : draft.program.statements) {
      visit_names(statement, [&](const Expression& name, Role role) {
        if (role == Role::label) return;
        for (const Association* association : reached_by(name)) {
          const bool reads_anew = !association->reader.empty() && !association->by_name &&
                                  (name.kind == Kind::variable || association->reads_indirectly);
          if (role != Role::store && (!reads_anew || role == Role::mention)) remembered_.insert(association->variable);
          if (name.kind != Kind::variable) computed_.insert(association->variable);
        }
      });
    }
    write_routines();
  }

  std::optional<std::vector<Statement>> rewrite(Statement& statement) {
    const bool updates = statement.pattern && statement.replacement;
    const bool loads = updates && is_read(*statement.subject);
    const bool writes = statement.replacement && is_written(*statement.subject);
    if (statement.pattern && !draft_.abilities.typed_values)
      visit_nodes(*statement.pattern, [&](Expression& node) { write_at_once(node, statement); });
    std::vector<Expression> notices =
        statement.pattern ? capture_notices(*statement.pattern, statement) : std::vector<Expression>();
    visit_names(statement, [&](Expression& name, Role role) {
      if (role == Role::read && is_read(name)) replace(name, reading(name));
    });
    visit_nodes(statement, [&](Expression& node) { rewrite_inner_store(node, statement); });
    if (writes && !updates)
      statement.subject = writing(*statement.subject, *std::exchange(statement.replacement, std::nullopt));
    if (!loads && !(writes && updates) && notices.empty()) return std::nullopt;

    Expansion expansion(draft_, statement);
    if ((loads || writes) && statement.subject->kind != Kind::variable) {
      statement.subject->operands.front() = expansion.keep(statement.subject->operands.front());
    }
    if (loads) expansion.step(assignment(*statement.subject, reading(*statement.subject)));
    if (updates && !notices.empty() && !statement.replacement->is_literal()) {
      notices.push_back(*statement.replacement);
      statement.replacement = joined(std::exchange(notices, {}));
    }
    if (writes) notices.push_back(notice(*statement.subject));
    if (notices.empty()) return expansion.finish(statement);
    expansion.step(matching(*statement.subject, *statement.pattern, statement.replacement));
    for (const Expression& call : std::span(notices).first(notices.size() - 1)) expansion.add(evaluation(call));
    return expansion.finish(evaluation(notices.back()));
  }

 private:
  std::vector<const Association*> reached_by(const Expression& name) const {
    std::vector<const Association*> reached;
    if (name.kind == Kind::variable) {
      if (const Association* association = draft_.association(name.text)) reached.push_back(association);
      return reached;
    }
    if (!name.is(Operation::indirect) || is_call(name.operands.front(), "#CELL")) return reached;
    const Possible computed = values_.of(name.operands.front());
    for (const Association& association : draft_.associations) {
      if (association.variable != any_variable && !values_.may_name(computed, association.variable)) continue;
      const bool by_chance = !computed.choices && !quoted_.contains(association.variable) && !association.by_name;
      if (by_chance && is_beyond_target(association)) {
        draft_.assume("names", snobol::format("no computed name happens to spell {}", association.variable));
        continue;
      }
      if (!by_chance || !draft_.drops("input and output through a name that comes from the data"))
        reached.push_back(&association);
    }
    return reached;
  }

  bool is_beyond_target(const Association& association) const {
    const auto is_missing = [&](const std::string& routine) { return !draft_.provides(routine); };
    return ranges::any_of(draft_.routines_behind(association.writer), is_missing);
  }

  bool is_read(const Expression& name) const {
    return ranges::any_of(reached_by(name), [&](const Association* association) {
      return !association->reader.empty() && (name.kind == Kind::variable || association->reads_indirectly);
    });
  }

  bool is_written(const Expression& name) const {
    return ranges::any_of(reached_by(name),
                          [](const Association* association) { return !association->writer.empty(); });
  }

  Expression reading(const Expression& name) const {
    if (name.kind != Kind::variable) return verb("FETCH", name.operands.front());
    const Association& association = *draft_.association(name.text);
    if (association.by_name) return core::call(association.reader, {core::string(name.text)});
    return core::call(remembered_.contains(name.text) ? "#GET:" + name.text : association.reader, {});
  }

  Expression writing(const Expression& name, Expression value) const {
    if (name.kind != Kind::variable) return verb("STORE", name.operands.front(), std::move(value));
    const Association& association = *draft_.association(name.text);
    if (association.by_name) return verb("STORE", core::string(name.text), std::move(value));
    return core::call(remembered_.contains(name.text) ? "#:" + name.text : association.writer, {std::move(value)});
  }

  // Writes a value that has just been assigned.
  Expression notice(const Expression& name, const std::optional<Expression>& value = {}) const {
    if (name.kind != Kind::variable) return verb("STORED", name.operands.front(), value.value_or(name));
    const Association& association = *draft_.association(name.text);
    if (association.by_name) return core::call(association.writer, {core::string(name.text), value.value_or(name)});
    return core::call(association.writer, {value.value_or(name)});
  }

  // A filler that prints is left to the target, if its own variable will do.
  bool prints_itself(Expression& capture) const {
    Expression& name = capture.operands.back();
    const Association* association = draft_.association(name.text);
    const Routine* put = draft_.routine("#PUT_LINE");
    if (association == nullptr || association->writer != "#WRITE_LINE" || remembered_.contains(name.text) ||
        put->form != Routine::Form::command || !put->body.front().replacement || !draft_.provides("#PUT")) {
      return false;
    }
    const auto record = static_cast<double>(draft_.source.input_output.output_record);
    const Expression& shape = capture.operands.front();
    const double longest =
        shape.is(Operation::length) ? values_.as_number(shape.operands.front()).high : values_.of(name).longest;
    if (record != 0 && longest > record && !draft_.drops(snobol::format("the folding of output at {} columns", record)))
      return false;
    name = *put->body.front().subject;
    return true;
  }

  // An immediate assignment goes to a temporary, which an unevaluated expression then writes.
  void write_at_once(Expression& node, const Statement& statement) {
    const bool assigns = node.is(Operation::capture_at_once) || node.is(Operation::cursor);
    if (!assigns || node.operands.back().kind != Kind::variable || !is_written(node.operands.back())) return;
    if (draft_.source.matching.heuristics) {
      draft_.warn("quickscan", place_of(node, statement),
                  "this is matched exhaustively, so it may write more than a quick scan does");
    }
    const Expression value = draft_.temporary();
    const Expression name = std::exchange(node.operands.back(), value);
    replace(node, joined({node, unmeasured(writing(name, value))}));
  }

  // A null capture beside the real one clears a flag. Gives what sets that flag before the match.
  Expression notice_only_if_taken(Expression& capture, Expression& notice) {
    const Expression missed = draft_.temporary();
    capture.operands.front() = joined({capture.operands.front(), operate(Operation::capture, Expression{}, missed)});
    notice = operate(Operation::select, operate(Operation::equal, missed, core::integer(1)), notice);
    return setting(missed, core::integer(1));
  }

  std::vector<Expression> capture_notices(Expression& pattern, const Statement& statement) {
    std::vector<Expression*> captures;
    std::set<const Expression*> uncertain;  // Within an alternative.
    visit_nodes(pattern, [&](Expression& node) {
      if (is_capture(node) && is_written(node.operands.back())) captures.push_back(&node);
      const auto prints = [&](const Expression& inner) {
        return is_capture(inner) && is_written(inner.operands.back());
      };
      if (node.is(Operation::alternate))
        core::for_each_node(node, [&](const Expression& inner) { uncertain.insert(&inner); });
      if ((node.is(Operation::capture_at_once) && prints(node)) ||
          (node.is(Operation::repeat) && contains(node, prints)) ||
          (node.is(Operation::cursor) && is_written(node.operands.front()))) {
        draft_.refuse(place_of(node, statement),
                      snobol::format("{} can't write from inside a match", draft_.target_name));
      }
    });
    std::vector<Expression> notices;
    std::vector<Expression> elements;
    for (Expression* capture : captures) {
      if (captures.size() == 1 && prints_itself(*capture)) continue;
      Expression& name = capture->operands.back();
      Expression known = name;
      if (name.kind != Kind::variable) {
        known.operands.front() = draft_.temporary();
        name.operands.front() = operate(Operation::assign, known.operands.front(), name.operands.front());
      }
      std::optional<Expression> value;
      if (captures.size() > 1) {
        value = draft_.temporary();
        capture->operands.front() = operate(Operation::capture, capture->operands.front(), *value);
      }
      notices.push_back(notice(known, value));
      if (uncertain.contains(capture)) elements.push_back(notice_only_if_taken(*capture, notices.back()));
    }
    elements.push_back(pattern);
    if (elements.size() > 1) pattern = joined(std::move(elements));
    return notices;
  }

  void rewrite_inner_store(Expression& node, const Statement& statement) {
    if (node.is(Operation::assign) && is_written(node.operands.front())) {
      const Expression value = draft_.temporary();
      replace(node,
              joined({writing(node.operands.front(), operate(Operation::assign, value, node.operands.back())), value}));
    } else if ((node.is(Operation::match_and_replace) && !reached_by(node.operands.front()).empty()) ||
               ((node.is(Operation::match) || node.is(Operation::match_and_replace)) &&
                contains(node.operands[1], [&](const Expression& inner) {
                  return is_capture(inner) && is_written(inner.operands.back());
                }))) {
      draft_.refuse(place_of(node, statement),
                    snobol::format("{} can't read or write from a match inside an expression", draft_.target_name));
    }
  }

  void write_routines() {
    const Association* by_name = nullptr;
    std::vector<Statement> fetches;
    std::vector<Statement> stores;
    for (const Association& association : draft_.associations) {
      if (association.by_name) {
        by_name = &association;
        continue;
      }
      write_remembering_routines(association);
      if (computed_.contains(association.variable)) add_tests(association, fetches, stores);
    }
    const std::string reader = by_name != nullptr ? by_name->reader : "";
    const std::string writer = by_name != nullptr ? by_name->writer : "";
    const Settings settings = {{"reads_by_name", !reader.empty()},
                               {"reader", routine_named(reader)},
                               {"writes_by_name", !writer.empty()},
                               {"writer", routine_named(writer)}};
    for (Routine& routine : fit_routines(routines::associations, settings)) {
      if (routine.declaration.name == "#FETCH") insert_tests(routine, fetches);
      if (routine.declaration.name == "#STORED") insert_tests(routine, stores);
      draft_.add_routine(std::move(routine));
    }
  }

  void add_tests(const Association& association, std::vector<Statement>& fetches, std::vector<Statement>& stores) {
    const Expression is_it =
        operate(Operation::text_equal, core::variable("#SPELLING"), core::string(association.variable));
    if (!association.reader.empty() && association.reads_indirectly) {
      const std::string next = draft_.fresh("L");
      fetches.push_back({.subject = is_it, .on_failure = go_to(next)});
      fetches.push_back(assignment(core::variable("#FETCH"), core::call(association.reader, {})));
      fetches.back().on_success = go_to(return_label);
      fetches.back().on_failure = go_to(failure_label);
      fetches.push_back({.label = next});
    }
    if (association.writer.empty()) return;
    stores.push_back({.subject = joined({is_it, core::call(association.writer, {core::variable("#VALUE")})}),
                      .on_success = go_to(return_label)});
  }

  // With nothing else left in the routine, its first statement has become its last.
  static void insert_tests(Routine& routine, const std::vector<Statement>& tests) {
    std::vector<Statement>& body = routine.body;
    if (const std::optional<Goto> onward = std::exchange(body.front().on_success, std::nullopt)) {
      body.front().on_failure.reset();
      body.push_back(jump_to(*onward));
    }
    body.insert(body.begin() + 1, tests.begin(), tests.end());
  }

  // For a variable whose value is also wanted later.
  void write_remembering_routines(const Association& association) {
    const auto add = [&](const std::string& name, std::vector<std::string> parameters, std::vector<Statement> body) {
      body.back().on_success = go_to(return_label);
      for (Statement& statement : body) statement.on_failure = go_to(failure_label);
      const std::string comment =
          snobol::format(" Input or output through {}, which keeps the value.", association.variable);
      draft_.add_routine(
          {.declaration = {.name = name, .parameters = std::move(parameters), .entry = name, .comments = {comment}},
           .body = std::move(body)});
    };
    const Expression variable = core::variable(association.variable);
    const Expression value = core::variable("#VALUE");
    const std::string getter = "#GET:" + association.variable;
    add(getter, {},
        {assignment(variable, core::call(association.reader, {})), assignment(core::variable(getter), variable)});
    add("#:" + association.variable, {value.text},
        {assignment(variable, value), evaluation(core::call(association.writer, {value}))});
  }

  Draft& draft_;
  const Values& values_;
  std::set<std::string> quoted_;      // Those whose names are literals in the program.
  std::set<std::string> remembered_;  // Those whose last value may be read again.
  std::set<std::string> computed_;    // Those that a computed name may reach.
};

}  // namespace

void make_transfers_explicit(Draft& draft, const Values& values) {
  if (draft.associations.empty() || draft.same_family) return;
  TransferRewriter rewriter(draft, values);
  draft.rewrite_statements([&](Statement& statement) { return rewriter.rewrite(statement); });
  draft.associations.clear();
}

}  // namespace snobol::translation
