// Explains a program to the family's other member. Nearly all of it passes as it is; this finds what the shared
// rewrites must be told, and what can't be made the same.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/translation/support.hpp"

namespace snobol::snobol4_family {
namespace within_family {

using namespace translation;

struct Caution {
  std::string_view names;  // Of functions, and of keywords with their ampersands, each between blanks.
  std::string_view words;
};

constexpr auto cautions = std::to_array<Caution>({
    {" &STNO &LASTNO &STCOUNT &STFCOUNT &STLIMIT ",
     "statements are numbered and counted differently in the translation"},
    {" &TRACE &FTRACE TRACE &DUMP DUMP ",
     "traces and dumps are worded differently in the translation, and show its routines"},
    {" &ERRTEXT &ERRLIMIT ",
     "errors may be worded differently in the translation, and not all the same things are errors"},
    {" EVAL CODE ", "text that is compiled while the program runs is not translated"},
    {" DATE TIME COLLECT &PARM ",
     "dates, times, free storage and the command line are given in another form in the translation"},
    {" CLEAR ", "CLEAR also clears the translation's own variables"},
});

class FamilyExplainer {
 public:
  FamilyExplainer(Draft& draft, const Member& member, const Abilities& own)
      : draft_(draft), member_(member), own_(own) {}

  void explain() {
    draft_.target.names.fold_case = draft_.source.names.fold_case && !has_unfolded_names();
    if (draft_.source.names.fold_case && !draft_.target.names.fold_case)
      draft_.setup.push_back(assignment(core::keyword("CASE"), core::integer(1)));
    visit_nodes(draft_.program, [&](Expression& node) { note_definitions(node); });
    for (Statement& statement : draft_.program.statements) {
      visit_nodes(statement, [&](Expression& node) { explain(node); });
      check_gotos(statement);
    }
    for (const std::string_view name : own_.special_variables) {
      const bool is_output = name == "OUTPUT" || name == member_.error_variable;
      if (!is_output || member_.extended_syntax)
        draft_.associations.push_back({.variable = std::string(name), .reader = name == "OUTPUT" ? "" : "#UNKNOWN"});
    }
    exchange_error_variables();
    keep_family_records(draft_);
  }

 private:
  bool has_unfolded_names() const {
    const auto is_unfolded = [](const std::string& name) { return ranges::any_of(name, is_lower); };
    return ranges::any_of(draft_.program.statements,
                          [&](const Statement& statement) { return is_unfolded(statement.label); }) ||
           contains(draft_.program,
                    [&](const Expression& node) { return node.kind != Kind::string && is_unfolded(node.text); });
  }

  static bool is_built_in(const Abilities& abilities, const Policies& policies, const std::string& name) {
    return ranges::count(abilities.special_functions, name) +
               ranges::count(policies.calls.functions, name, &NamedOperation::name) !=
           0;
  }

  void note_function(const std::string& name, Position position) {
    defined_.insert(name);
    if (!is_built_in(own_, draft_.source, name)) return;
    draft_.warn(position,
                snobol::format("the translation's own routines may use {}, which the program redefines", name));
  }

  void note_definitions(Expression& call) {
    if (call.kind != Kind::call || call.operands.empty()) return;
    const std::optional<std::string> name = written_name(draft_, call.operands.front());
    if (call.text == "DEFINE") {
      const std::optional<core::FunctionDeclaration> function = read_definition(draft_, call);
      draft_.opaque = draft_.opaque || !function;
      if (function) note_function(function->name, call.position);
      if (function)
        draft_.described.insert(static_cast<std::size_t>(draft_.definition(*function).operands.front().integer));
    } else if (call.text == "DATA" && name) {
      for (std::size_t start = 0; start < name->size();
           start = std::min(name->find_first_of("(,)", start), name->size()) + 1) {
        note_function(name->substr(start, name->find_first_of("(,)", start) - start), call.position);
      }
    } else if (call.text == "OPSYN" || call.text == "UNLOAD") {
      note_synonym(call, name);
    }
  }

  void note_synonym(Expression& call, const std::optional<std::string>& name) {
    draft_.opaque = true;
    for (Expression& spelling : call.operands) {
      if (spelling == core::string("!")) spelling.text = member_.extended_syntax ? "|" : "^";
    }
    if (name) note_function(*name, call.position);
    const std::string symbol = call.operands.front().text == "**" ? "^" : call.operands.front().text;
    if (name && symbol.size() == 1 && !is_letter(symbol.front())) symbols_ += symbol;
    const auto original = call.operands.size() > 1 ? written_name(draft_, call.operands[1]) : std::nullopt;
    const bool is_plain =
        name && !name->empty() && is_letter(name->front()) && original && defined_.contains(*original);
    if (!is_plain)
      draft_.warn(call.position,
                  snobol::format("what is reached through a synonym has the limits of {}", draft_.target_name));
  }

  void explain(Expression& node) {
    if (node.kind == Kind::keyword) explain_keyword(node);
    if (node.kind == Kind::call) explain_call(node);
    if (node.kind == Kind::integer && node.integer > draft_.target.integers.largest) {
      draft_.warn(node.position, snobol::format("{} is too large an integer for {}, and becomes a string", node.integer,
                                                draft_.target_name));
      replace(node, core::string(std::to_string(node.integer)));
    }
    if (node.is(Operation::keyword_named)) {
      draft_.opaque = draft_.traps_errors = true;
      draft_.warn(node.position,
                  snobol::format("a keyword that is computed has its meaning in {}", draft_.target_name));
    }
    const bool is_redefined =
        node.kind == Kind::operation && node.symbol != 0 && symbols_.find(node.symbol) != std::string::npos;
    if (is_redefined && is_arithmetic(node.operation)) node.operation = Operation::none;
  }

  void caution(const std::string& name, Position position) {
    for (const Caution& entry : cautions) {
      if (entry.names.find(' ' + name + ' ') != std::string_view::npos) draft_.warn(position, std::string(entry.words));
    }
  }

  void explain_keyword(Expression& node) {
    caution('&' + node.text, node.position);
    draft_.traps_errors = draft_.traps_errors || node.text == "ERRLIMIT";
    const bool was_known = ranges::count(own_.keywords, node.text) != 0;
    const bool is_known = ranges::count(draft_.abilities.keywords, node.text) != 0;
    if (was_known == is_known) {
      if (node.text == "STCOUNT" && !member_.extended_syntax) node.text = "STEXEC";
    } else if (is_known) {
      draft_.warn(node.position,
                  snobol::format("&{} is no longer an error: {} has that keyword", node.text, draft_.target_name));
    } else if (node.text == "PARM") {
      replace(node, core::call("!HOST", {core::integer(0)}));
    } else if (node.text == "DIGITS") {
      replace(node, core::string("0123456789"));
    } else {
      draft_.refuse(node.position, snobol::format("{} has no keyword &{}", draft_.target_name, node.text));
    }
  }

  void explain_call(Expression& call) {
    const std::string name = call.text;
    if (defined_.contains(name)) {
      if (!draft_.defines(name) && is_built_in(own_, draft_.source, name)) call.text.insert(0, "!");
      return;
    }
    caution(name, call.position);
    draft_.opaque =
        draft_.opaque || name == "EVAL" || name == "CODE" || name == "APPLY" || name == "TRACE" || name == "CONVERT";
    if (name == "APPLY" || name == "CONVERT") check_indirect_work(call);
    const std::size_t shown =
        std::max(draft_.source.reporting.longest_shown_prototype, draft_.target.reporting.longest_shown_prototype);
    if (name == "ARRAY" && !call.operands.empty() && call.operands.front().text.size() > shown) {
      draft_.warn(call.position, "an array with so long a prototype prints differently in the translation");
    }
    if ((name == "LPAD" || name == "RPAD") && call.operands.size() > 1 && !call.operands[1].is_literal())
      keep_width_rule(call.operands[1]);
    const bool was_known = is_built_in(own_, draft_.source, name);
    const bool is_known = is_built_in(draft_.abilities, draft_.target, name);
    if (!was_known && is_known) {
      draft_.warn(call.position,
                  snobol::format("{} has a function {} of its own, so a call before a definition is no error",
                                 draft_.target_name, name));
    } else if (!is_known && ranges::count(member_.own_functions, name) != 0) {
      draft_.refuse(call.position,
                    snobol::format("{} has no function that does what {} does", draft_.target_name, name));
    }
  }

  void check_indirect_work(const Expression& call) {
    const std::size_t place = call.text == "APPLY" ? 0 : 1;
    const std::string name =
        (place < call.operands.size() ? written_name(draft_, call.operands[place]) : std::nullopt).value_or("");
    if (place == 0 ? defined_.contains(name) : name == "STRING" || name == "ARRAY" || name == "TABLE") return;
    draft_.warn(call.position, snobol::format("{} works here with the functions, numbers and syntax of {}", call.text,
                                              draft_.target_name));
  }

  void keep_width_rule(Expression& width) {
    if (draft_.source.strings.negative_width_is_error == draft_.target.strings.negative_width_is_error) return;
    draft_.add_routines(snobol::format(
        "* A width to pad to.\nfunction WIDTH(A)\n WIDTH = greater_or_equal(A, 0) A :S(RETURN)\n WIDTH = {} :(RETURN)",
        draft_.source.strings.negative_width_is_error ? "length(A)" : "0"));
    replace(width, verb("WIDTH", width));
  }

  void check_gotos(const Statement& statement) {
    for (const auto* jump : {&statement.on_success, &statement.on_failure}) {
      if (!*jump || (*jump)->target.kind != Kind::variable || !is_targets((*jump)->target.text)) continue;
      const std::string label = (*jump)->target.text.substr(1);
      draft_.opaque = draft_.opaque || label == "NRETURN";
      if (ranges::count(draft_.target.calls.labels, label, &ReservedLabel::name) != 0) continue;
      draft_.refuse(statement.position,
                    snobol::format("{} has nothing that does what {} does", draft_.target_name, label));
    }
  }

  bool mentions(std::string_view name) const {
    return contains(draft_.program, [&](const Expression& node) {
      return node.kind != Kind::call && equal_ignoring_case(node.text, name);
    });
  }

  // Both write to standard error on unit 7, through variables of different names.
  void exchange_error_variables() {
    const std::string own(member_.error_variable);
    const std::string other(draft_.abilities.special_variables[2]);
    const auto name_of = [](const std::string& name) { return operate(Operation::name_of, core::variable(name)); };
    if (mentions(other)) draft_.setup.push_back(evaluation(core::call("!DETACH", {name_of(other)})));
    if (mentions(own)) draft_.setup.push_back(evaluation(core::call("!OUTPUT", {name_of(own), core::integer(7)})));
    for (const Statement& statement : draft_.program.statements) {
      visit_names(statement, [&](const Expression& name, Role role) {
        if (name.text != own || role != Role::read || !member_.extended_syntax) return;
        draft_.refuse(name.position, snobol::format("{} can't read from {}", draft_.target_name, own));
      });
    }
  }

  Draft& draft_;
  const Member& member_;
  const Abilities& own_;
  std::set<std::string> defined_;
  std::string symbols_;  // Of the operators that it redefines.
};

}  // namespace within_family

void explain_within_family(translation::Draft& draft, const Member& member, const translation::Abilities& own) {
  within_family::FamilyExplainer(draft, member, own).explain();
}

}  // namespace snobol::snobol4_family
