// Arrays, tables and records, for a target that has only strings. They are carried as its programmers built them: each
// element is a variable with a computed name. routines/structures.routines has the scheme.
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/none_of.hpp>
#include <range/v3/view/drop.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "tools/translate/rewrites/rewrites.hpp"
#include "tools/translate/routines.hpp"

namespace snobol::translation {
namespace {

// Until its routine is called, a field is an `index` with this symbol, which the analysis of values understands.
constexpr char field_symbol = '.';

bool lacks_structures(const Draft& draft) { return draft.typed_values && !draft.abilities.typed_values; }

Expression cell(Expression name) { return operate(Operation::indirect, verb("CELL", std::move(name))); }

// The type's name and then its fields; empty if the text is no prototype.
std::vector<std::string> read_type(const Draft& draft, std::string_view prototype) {
  const std::size_t open = prototype.find('(');
  if (open == std::string_view::npos || !prototype.ends_with(')')) return {};
  std::vector<std::string> names = {draft.source.names.canonical(prototype.substr(0, open))};
  for (std::string_view rest = prototype.substr(open + 1); !rest.empty();) {
    const std::string_view field = rest.substr(0, std::min(rest.find(','), rest.size() - 1));
    rest.remove_prefix(field.size() + 1);
    if (!field.empty()) names.push_back(draft.source.names.canonical(field));
  }
  const auto is_plain = [](const std::string& name) {
    return !name.empty() && is_letter(name.front()) &&
           ranges::all_of(name, [](char part) { return is_alphanumeric(part) || part == '.' || part == '_'; });
  };
  return names.size() > 1 && ranges::all_of(names, is_plain) ? names : std::vector<std::string>();
}

class RecordExplainer {
 public:
  explicit RecordExplainer(Draft& draft) : draft_(draft) {}

  void explain() {
    const auto& functions = draft_.source.calls.functions;
    const auto data = ranges::find(functions, Operation::data, &NamedOperation::operation);
    if (data == functions.end() || draft_.defines(data->name)) return;
    visit_nodes(draft_.program, [&](Expression& node) {
      if (is_call(node, data->name) && node.operands.size() == 1) define_type(node);
    });
    if (!types_.empty()) visit_nodes(draft_.program, [&](Expression& node) { explain_call(node); });
  }

 private:
  void define_type(Expression& call) {
    const Expression& prototype = call.operands.front();
    const std::vector<std::string> names = read_type(draft_, prototype.kind == Kind::string ? prototype.text : "");
    if (names.empty() || ranges::any_of(names, [&](const std::string& name) { return draft_.defines(name); })) return;
    const auto [type, is_new] = types_.try_emplace(names.front(), names);
    if (type->second != names) return;
    if (is_new) write_constructor(names);
    fields_.insert(names.begin() + 1, names.end());
    draft_.assume("definitions", "no function is called before it is defined");
    replace(call, {});
  }

  void write_constructor(const std::vector<std::string>& names) {
    const std::string name = "#NEW " + names.front();
    const Expression record = core::variable(name);
    Routine routine{.declaration = {.name = name, .entry = name, .comments = {" A new " + names.front() + '.'}},
                    .body = {assignment(record, verb("STRUCTURE", core::string(names.front())))}};
    for (const std::string& field : names | ranges::views::drop(1)) {
      const Expression value = core::variable(routine.declaration.parameters.emplace_back("#ITS " + field));
      routine.body.push_back(assignment(cell(joined({record, core::string(field)})), value));
      routine.setup.push_back(assignment(cell(core::string('F' + names.front() + '.' + field)), core::integer(1)));
    }
    routine.body.back().on_success = routine.body.back().on_failure = go_to(return_label);
    draft_.add_routine(std::move(routine));
  }

  // A literal has no fields, so with one a call is of the built-in function of that name.
  void explain_call(Expression& call) {
    if (call.kind != Kind::call) return;
    if (const auto type = types_.find(call.text); type != types_.end()) {
      if (call.operands.size() >= type->second.size())
        draft_.refuse(call.position, snobol::format("{} has too many arguments", call.text));
      call.text.insert(0, "#NEW ");
    } else if (fields_.contains(call.text) && call.operands.size() == 1 && !call.operands.front().is_literal()) {
      replace(call, operate(Operation::index, call.operands.front(), core::string(call.text)));
      call.symbol = field_symbol;
    }
  }

  Draft& draft_;
  std::map<std::string, std::vector<std::string>> types_;
  std::set<std::string> fields_;
};

void explain_operation(Expression& node) {
  const auto is_inert = [](const Expression& operand) {
    return operand.operands.empty() && operand.kind != Kind::call;
  };
  if (node.is(Operation::item) && node.operands.size() > 1) node.operation = Operation::index;
  if (node.is(Operation::value)) node.operation = Operation::indirect;
  if (node.is(Operation::array)) replace(node, core::call("#ARRAY", node.operands));
  if (node.is(Operation::prototype)) replace(node, core::call("#PROTOTYPE", node.operands));
  if (node.is(Operation::table) && ranges::all_of(node.operands, is_inert)) replace(node, verb("TABLE"));
}

bool makes_structure(const Expression& node) {
  return is_call(node, "#ARRAY") || is_call(node, "#TABLE") ||
         (node.kind == Kind::call && node.text.starts_with("#NEW "));
}

// Where the analysis knows the type, no routine need guess it from the text.
void explain_type(Draft& draft, const Values& values, Expression& test, Position position) {
  const Expression& operand = test.operands.front();
  const Possible value = values.of(operand);
  const bool is_text = value.string || value.null;
  if (!value.other && value.integer != is_text) {
    const Expression type = core::string(value.integer ? "INTEGER" : "STRING");
    return replace(test, operand.is_literal() ? type : joined({operate(Operation::interrogation, operand), type}));
  }
  if (!value.other && value.string && value.may_hold("0123456789")) {
    draft.warn("types", position,
               snobol::format("{} can't tell an integer from the string of its digits", draft.target_name));
  }
  draft.assume("types", "the type of a string of digits is never asked for");
  replace(test, verb("TYPE_OF", operand));
}

// Joined to null strings, as after a test, it is still one.
bool may_be_structure(const Values& values, const Expression& value) {
  const auto is_text = [](const Expression& part) {
    return (part.is_literal() && !part.is_null()) || part.is(Operation::datatype);
  };
  return ranges::none_of(parts_of(value), is_text) && values.of(value).other;
}

void doubt_key(Draft& draft, const Expression& key, Position position) {
  if (key.kind != Kind::string || key.is_null() || !literal_integer(key)) return;
  draft.warn("types", position,
             snobol::format("in {} this key is the same as the integer that it spells", draft.target_name));
}

Expression element_name(const Expression& element) {
  const std::vector<Expression>& operands = element.operands;
  if (element.symbol == field_symbol) return verb("FIELD", operands[0], operands[1]);
  Expression place = operands.front();
  for (std::size_t axis = 1; axis + 1 < operands.size(); ++axis) place = verb("ROW", std::move(place), operands[axis]);
  return verb("ELEMENT", std::move(place), operands.size() > 1 ? operands.back() : Expression{});
}

}  // namespace

void explain_records(Draft& draft) {
  if (lacks_structures(draft)) RecordExplainer(draft).explain();
}

void explain_structures(Draft& draft) {
  if (!lacks_structures(draft)) return;
  visit_nodes(draft.program, explain_operation);
  const auto calls = [&](std::string_view routine) {
    return contains(draft.program, [&](const Expression& node) { return is_call(node, routine); });
  };
  const auto has_initial_value = [](const Expression& node) {
    return is_call(node, "#ARRAY") && !node.operands.back().is_null();
  };
  add_routines(draft, routines::structures,
               {{"has_structures", contains(draft.program, makes_structure)},
                {"has_arrays", calls("#ARRAY") || calls("#AS_ARRAY")},
                {"has_tables", calls("#TABLE")},
                {"lists_keys", calls("#AS_ARRAY")},
                {"has_initial_values", contains(draft.program, has_initial_value)}});
}

void keep_types(Draft& draft, const Values& values) {
  if (!lacks_structures(draft)) return;
  const bool has_structures = contains(draft.program, makes_structure);
  for (Statement& statement : draft.program.statements) {
    const Association* written = statement.replacement && !statement.pattern && has_structures
                                     ? draft.association(statement.subject->text)
                                     : nullptr;
    const bool may_print_one = written != nullptr && may_be_structure(values, *statement.replacement);
    visit_nodes(statement, [&](Expression& node) {
      if (node.is(Operation::index)) doubt_key(draft, node.operands.back(), place_of(node, statement));
      if (node.is(Operation::datatype)) explain_type(draft, values, node, place_of(node, statement));
    });
    if (may_print_one) replace(*statement.replacement, verb("IMAGE", *statement.replacement));
  }
}

// An element that stands alone is only located, to see whether it is within bounds.
void replace_elements(Draft& draft) {
  if (!lacks_structures(draft)) return;
  for (Statement& statement : draft.program.statements) {
    const bool is_alone = statement.subject && !statement.pattern && !statement.replacement;
    if (is_alone && statement.subject->is(Operation::name_of) &&
        statement.subject->operands.front().is(Operation::index))
      replace(*statement.subject, element_name(statement.subject->operands.front()));
    visit_nodes(statement, [&](Expression& node) {
      if (node.is(Operation::index)) replace(node, cell(element_name(node)));
    });
  }
}

}  // namespace snobol::translation
