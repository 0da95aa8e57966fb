// Warnings about the shape of one statement.
#include "common/source/damage.hpp"
#include "common/text/format.hpp"
#include "tools/check/analysis.hpp"
#include "tools/check/habits.hpp"

namespace snobol::check {
namespace {

using core::Expression;
using core::Kind;
using core::Operation;
using core::Statement;

bool has_goto(const Statement& statement) { return statement.on_success || statement.on_failure; }

class StatementCheck {
 public:
  StatementCheck(Analysis& analysis, std::size_t index)
      : analysis_(analysis),
        language_(analysis.language),
        statement_(analysis.program.statements[index]),
        index_(index) {}

  void run() {
    if (statement_.erroneous) return;
    check_label();
    if (check_foreign_statement() || check_foreign_goto() || check_output_call() || check_effect()) {
      return analysis_.settle(index_);
    }
    check_test();
    if (statement_.replacement && statement_.subject) check_assignable(*statement_.subject);
    if (statement_.subject && statement_.pattern) check_sign(*statement_.subject, first_part(*statement_.pattern));
    for_each_node_of(statement_, [&](const Expression& node) { check_node(node); });
  }

 private:
  const SourceFiles& files() const { return analysis_.program.files; }

  static const Expression& first_part(const Expression& node) {
    return node.is(Operation::concatenate) && !node.operands.empty() ? node.operands.front() : node;
  }

  // A label such as F(1) may be meant for a computed goto.
  void check_label() {
    const std::string_view label = statement_.label;
    if (label.empty() || !is_alphanumeric(label.front())) return;
    const bool has_only_text =
        statement_.subject && statement_.subject->kind == Kind::string && !statement_.replacement;
    const bool is_verb = has_only_text && (analysis_.is_output(label) || equal_ignoring_case(label, "PRINT"));
    if (label.find('=') == std::string_view::npos && label.find("(\"") == std::string_view::npos && !is_verb) return;
    const std::string_view written = leading_word(line_at(files(), statement_.position));
    if (!equal_ignoring_case(written, label)) return;
    analysis_.warn(kind::statement_as_label, {statement_.position.file, statement_.position.line, 1},
                   snobol::format("{} is a label", written), std::string(lost_blank_hint));
  }

  bool check_foreign_statement() {
    const Expression* variable = lone_variable(statement_, files());
    if (variable == nullptr && statement_.subject && statement_.pattern) variable = &*statement_.subject;
    if (variable == nullptr || variable->kind != Kind::variable) return false;
    const std::string_view text = text_from(files(), variable->position);
    std::string hint = habit_of_statement(language_, text);
    if (hint.empty() || !is_only_a_subject(variable->text)) return false;
    analysis_.warn(kind::foreign_statement, variable->position,
                   snobol::format("{} is only a variable here", leading_name(text)), std::move(hint));
    return true;
  }

  // `IF X = 1` assigns to IF, but only a match on it.
  bool is_only_a_subject(const std::string& name) const {
    if (analysis_.survey.possible_variables.contains(name) || language_.words().with_values.contains(name))
      return false;
    const auto writes = analysis_.survey.writes.find(name);
    if (writes == analysis_.survey.writes.end()) return true;
    return std::all_of(writes->second.begin(), writes->second.end(), [&](const Mention& write) {
      const Statement& statement = analysis_.program.statements[write.statement];
      return statement.pattern && statement.subject && &*statement.subject == write.node;
    });
  }

  bool is_undefined_call(const Expression& node) const {
    return node.kind == Kind::call && language_.function(node.text) == nullptr &&
           !analysis_.survey.possible_functions.contains(node.text);
  }

  // The text of a goto that the node begins, without its mark; empty if it begins none.
  std::string goto_begun_by(const Expression& node) const {
    const bool is_slash = node.is(Operation::none) && node.symbol == '/' && node.operands.size() == 1 &&
                          !analysis_.survey.possible_functions.contains("/");
    const bool is_call = is_undefined_call(node) && node.operands.size() == 1 &&
                         (is_among(node.text, {":", ":S", ":F"}) ||
                          (is_among(node.text, {"S", "F"}) && analysis_.is_label(node.operands.front().text)));
    if (!is_slash && !is_call) return {};
    std::string_view text = text_from(files(), node.position);
    text = trim(text.substr(0, text.find(';')));
    if (text.starts_with('/') || text.starts_with(':')) text.remove_prefix(1);
    const bool is_goto = text.ends_with(')') && is_among(text.substr(0, text.find('(')), {"", "S", "F"});
    return is_goto ? std::string(text) : "";
  }

  bool check_foreign_goto() {
    if (language_.style().goto_mark.empty()) return false;
    return has_node(statement_, [&](const Expression& node) {
      const std::string field = goto_begun_by(node);
      if (field.empty()) return false;
      const std::string_view mark = text_from(files(), node.position).substr(0, 1);
      const std::string owners =
          analysis_.neighbours.names_of_those([&](const Language& other) { return other.style().goto_mark == mark; });
      analysis_.warn(kind::foreign_goto, node.position,
                     owners.empty() ? "this is not read as a goto" : "this is a goto only in " + owners,
                     snobol::format("in {} this goto is written {}{}", language_.dialect().name(),
                                    language_.style().goto_mark, field));
      return true;
    });
  }

  // Such a function ties a variable to a file, so a literal that names no variable was meant to be written.
  bool check_output_call() {
    if (!statement_.subject || statement_.pattern || statement_.replacement) return false;
    const Expression& call = *statement_.subject;
    const engine::KnownFunction* function = analysis_.unchanged_builtin(call);
    if (function == nullptr || !is_among(call.text, {"PRINT", "OUTPUT"})) return false;
    if (function->rebinds == engine::Builtin::Rebinds::variable) {
      if (call.operands.size() != 1 || call.operands.front().is(Operation::name_of)) return false;
      const Expression& argument = call.operands.front();
      const bool may_be_name = argument.kind == Kind::string &&
                               analysis_.survey.writes.contains(language_.policies().names.canonical(argument.text));
      if (may_be_name || (analysis_.survey.computes_writes && !argument.is_literal())) return false;
    } else if (!equal_ignoring_case(call.text, "PRINT")) {
      return false;
    }
    analysis_.warn(kind::foreign_statement, call.position,
                   snobol::format("{}(...) does not write its argument", call.text), how_to_write(language_));
    return true;
  }

  // Whether evaluating or matching it can do anything but succeed or fail. A variable may hold a pattern that assigns.
  bool is_inert(const Expression& node, bool as_pattern) const {
    if (node.kind == Kind::variable)
      return !analysis_.is_input(node.text) && !(as_pattern && analysis_.may_have_value(node.text));
    if (node.is_literal()) return true;
    const engine::KnownFunction* function = analysis_.unchanged_builtin(node);
    const bool only_tests =
        node.is(Operation::concatenate) || (function != nullptr && core::is_predicate(function->operation));
    return only_tests && std::all_of(node.operands.begin(), node.operands.end(), [&](const Expression& operand) {
             return is_inert(operand, as_pattern && function == nullptr);
           });
  }

  bool check_effect() {
    if (!statement_.subject || statement_.replacement || !statement_.counted) return false;
    const Expression& subject = *statement_.subject;
    const bool is_variable = subject.kind == Kind::variable;
    std::string hint;
    if (subject.is(Operation::defer) && !has_goto(statement_)) {
      hint = "the * that starts a comment must be in column 1";
    } else if (is_variable && statement_.pattern && !has_condition() && analysis_.is_output(subject.text) &&
               !analysis_.is_input(subject.text) && !has_capture()) {
      hint = "without an equal sign this is a match; " + how_to_write(language_);
    } else if (is_variable && statement_.pattern && analysis_.is_input(subject.text) &&
               statement_.pattern->kind == Kind::variable && !analysis_.may_have_value(statement_.pattern->text)) {
      hint = snobol::format("this is a match; to read a line, use {}", language_.reading(statement_.pattern->text));
    } else if (!has_goto(statement_) && is_lost_test()) {
      hint = snobol::format("it only succeeds or fails; add a goto such as {}{}", language_.jump("S", "LABEL"),
                            statement_.pattern && is_variable ? ", or an equal sign if it is to assign" : "");
    }
    if (hint.empty()) return false;
    analysis_.warn(kind::no_effect, subject.position, "this statement has no effect", std::move(hint));
    return true;
  }

  bool has_condition() const { return statement_.on_success != statement_.on_failure; }

  bool has_capture() const {
    return has_node(statement_, [](const Expression& node) {
      return node.is(Operation::capture) || node.is(Operation::capture_at_once);
    });
  }

  // Where a later line may test the outcome, the dialect has no functions either.
  bool is_lost_test() const {
    const Expression& subject = *statement_.subject;
    if (language_.policies().calls.functions.empty() || !is_inert(subject, false)) return false;
    if (!statement_.pattern) return subject.kind == Kind::call;
    return statement_.pattern->is_literal() && !analysis_.survey.possible_variables.contains(subject.text);
  }

  void check_test() {
    if (!statement_.replacement || statement_.pattern || !statement_.counted || !has_condition()) return;
    const Expression& subject = *statement_.subject;
    const Expression& value = *statement_.replacement;
    if (subject.kind != Kind::variable || !value.is_literal() || analysis_.is_output(subject.text)) return;
    if (analysis_.survey.possible_variables.contains(subject.text) || language_.name_of(Operation::equal).empty())
      return;
    analysis_.warn(kind::cannot_fail, subject.position,
                   snobol::format("this assigns to {}, and always succeeds", subject.text),
                   how_to_compare(language_, Operation::equal, subject.text,
                                  value.kind == Kind::integer ? std::to_string(value.integer) : "B"));
  }

  void check_assignable(const Expression& target) {
    if (target.kind == Kind::keyword && language_.words().protected_keywords.contains(target.text)) {
      analysis_.warn(kind::not_assignable, target.position,
                     snobol::format("&{} can be read, but not assigned", target.text), std::string());
    } else if (const engine::KnownFunction* function = analysis_.unchanged_builtin(target);
               function != nullptr && function->operation >= Operation::add &&
               function->operation <= Operation::fenced && !statement_.pattern) {
      analysis_.warn(
          kind::not_assignable, target.position, snobol::format("a call of {} can't be given a value", target.text),
          statement_.label.empty() ? "an equal sign assigns, and doesn't compare" : std::string(lost_blank_hint));
    } else if (target.is_literal()) {
      analysis_.warn(kind::not_assignable, target.position, "a literal can't be given a value",
                     statement_.label.empty() ? "put it in a variable first" : std::string(lost_blank_hint));
    }
  }

  bool may_be_redefined(const Expression& node) const {
    return node.symbol != 0 && analysis_.survey.possible_functions.contains(std::string(1, node.symbol));
  }

  void check_node(const Expression& node) {
    if (may_be_redefined(node)) return;
    if (node.is(Operation::concatenate)) {
      for (std::size_t place = 1; place < node.operands.size(); ++place)
        check_sign(node.operands[place - 1], node.operands[place]);
    } else if (node.is(Operation::name_of) && node.operands.front().kind == Kind::integer) {
      analysis_.warn(kind::not_assignable, node.position, "this dot asks for the name of a number",
                     std::string(language_.policies().integers.reals ? "a real number starts with a digit, as 0.5 does"
                                                                     : "this dialect has only integers"));
    } else if (node.is(Operation::capture) && node.operands.size() == 2 && node.operands[1].is_literal()) {
      analysis_.warn(kind::not_assignable, node.operands[1].position, "a literal can't be given a value",
                     std::string("a dot assigns what a pattern matched to a variable; strings are joined by a blank"));
    }
  }

  bool may_be_number(const Expression& node) const {
    if (node.kind == Kind::integer || node.kind == Kind::real || node.is(Operation::index)) return true;
    if (node.kind == Kind::operation) return node.operation >= Operation::add && node.operation <= Operation::remainder;
    const engine::KnownFunction* function = analysis_.unchanged_builtin(node);
    return node.kind == Kind::variable || (function != nullptr && function->operation == Operation::size);
  }

  // An operator binds tighter than a blank, so the sign may be deep in the right part, as in X -1 * Y.
  void check_sign(const Expression& left, const Expression& right) {
    const Expression* first = &right;
    while (first->kind == Kind::operation && first->operation >= Operation::add && first->operation <= Operation::power)
      first = &first->operands.front();
    const bool is_product = first->is(Operation::defer) && first->operands.front().kind == Kind::integer;
    if ((!first->is(Operation::negate) && !first->is(Operation::plus) && !is_product) || !may_be_number(left)) return;
    if (may_be_redefined(*first)) return;
    const std::string_view before = text_before(files(), first->position);
    const std::string_view sign = text_from(files(), first->position).substr(0, 1);
    if (before.empty() || !is_blank(before.back()) || trim_right(before).ends_with('(')) return;
    analysis_.warn(
        kind::sign_without_blank, first->position,
        snobol::format("this {} is unary, so the two values are joined as text", sign),
        snobol::format("for arithmetic, put a blank on each side of {}; to join them, put the second in brackets",
                       sign));
  }

  Analysis& analysis_;
  const Language& language_;
  const Statement& statement_;
  std::size_t index_;
};

}  // namespace

void check_statements(Analysis& analysis) {
  for (std::size_t index = 0; index < analysis.program.statements.size(); ++index)
    StatementCheck(analysis, index).run();
}

}  // namespace snobol::check
