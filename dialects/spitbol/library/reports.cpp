#include "dialects/spitbol/library/reports.hpp"

#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/sort.hpp>
#include <range/v3/algorithm/stable_sort.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/spitbol/library/runtime.hpp"
#include "dialects/spitbol/library/table_order.hpp"
#include "engine/public/inspection.hpp"

namespace snobol::spitbol {
namespace reports {

using engine::Keyword;

// Those that a dump shows beside the ones that can be assigned.
constexpr auto protected_keywords = std::to_array<std::pair<std::string_view, Keyword>>({
    {"FILE", Keyword::file},
    {"FNCLEVEL", Keyword::level},
    {"LASTFILE", Keyword::last_file},
    {"LASTLINE", Keyword::last_line},
    {"LASTNO", Keyword::last_number},
    {"LINE", Keyword::line},
    {"RTNTYPE", Keyword::return_type},
    {"STCOUNT", Keyword::statement_count},
    {"STNO", Keyword::statement_number},
});

// END counts as a statement, but to the engine the one before it is still the present one.
engine::Value keyword_at_end(engine::Machine& machine, Keyword keyword, const core::Statement& end) {
  using engine::Value;
  switch (keyword) {
    case Keyword::statement_count: return Value::integer(machine.keyword(keyword).as_integer() + 1);
    case Keyword::statement_number: return Value::integer(end.number);
    case Keyword::line: return Value::integer(end.position.line);
    case Keyword::last_file: return machine.keyword(Keyword::file);
    case Keyword::last_line: return machine.keyword(Keyword::line);
    case Keyword::last_number: return machine.keyword(Keyword::statement_number);
    default: return machine.keyword(keyword);
  }
}

// `end` is null unless the run has reached it.
std::vector<engine::NamedValue> dumped_keywords(engine::Machine& machine, const core::Statement* end) {
  std::vector<engine::NamedValue> keywords = machine.assignable_keywords();
  std::erase_if(keywords, [](const engine::NamedValue& one) { return one.name == "ABEND" || one.name == "COMPARE"; });
  for (const auto& [name, keyword] : protected_keywords)
    keywords.push_back(
        {std::string(name), end != nullptr ? keyword_at_end(machine, keyword, *end) : machine.keyword(keyword)});
  ranges::sort(keywords, {}, &engine::NamedValue::name);
  return keywords;
}

bool may_dump(const core::Program& program) {
  bool found = false;
  for (const core::Statement& statement : program.statements) {
    core::for_each_expression(statement, [&](const core::Expression& whole) {
      core::for_each_node(whole, [&](const core::Expression& node) {
        found |= (node.kind == core::Kind::call || node.kind == core::Kind::keyword) && node.text == "DUMP";
      });
    });
  }
  return found;
}

// Those that the variables lead to, by their serial numbers.
std::map<std::uint32_t, engine::Value> structures_in(const std::vector<engine::NamedValue>& variables) {
  std::map<std::uint32_t, engine::Value> found;
  std::vector<engine::Value> waiting;
  const auto add = [&](engine::Value value) {
    if (value.type() == engine::Type::element_name) value = engine::member_named(value).owner;
    const std::uint32_t number = engine::serial_number_of(value);
    if (number != 0 && found.emplace(number, value).second) waiting.push_back(value);
  };
  for (const engine::NamedValue& variable : variables) add(variable.value);
  while (!waiting.empty()) {
    const engine::Value structure = waiting.back();
    waiting.pop_back();
    for (const engine::Value& name : engine::names_of_members(structure)) {
      const engine::Member member = engine::member_named(name);
      add(member.value);
      for (const engine::Value& key : member.subscripts) add(key);
    }
  }
  return found;
}

}  // namespace reports

Reports::Reports(engine::Machine& machine, const core::Program& program)
    : machine_(machine), end_{.position = program.end.position, .number = program.end.number} {
  if (!machine.invocation().dump && !reports::may_dump(program)) return;
  machine.remember_statements();
  note_names(program);
}

void Reports::print(std::string_view line) {
  constexpr std::size_t page_width = 120;
  engine::write_folded(*machine_.files().output(), line, page_width);
}

void Reports::note_names(const core::Program& program) {
  mentioned_ = {"END", "INPUT", "OUTPUT", "TERMINAL"};
  for (const core::Statement& statement : program.statements) {
    if (!statement.label.empty()) mentioned_.insert(statement.label);
    core::for_each_expression(statement, [&](const core::Expression& whole) {
      core::for_each_node(whole, [&](const core::Expression& node) {
        if (!node.is_literal() && !node.text.empty()) mentioned_.insert(node.text);
      });
    });
  }
}

void Reports::find_holders() {
  if (std::exchange(knows_holders_, true)) return;
  holders_.clear();
  for (const auto& [name, value] : machine_.variables()) {
    if (engine::serial_number_of(value) != 0) holders_.try_emplace(value.as<const void>(), swapped_case(name));
  }
}

// A structure is called by the name of a variable that holds it, if there is one.
std::string Reports::path_of(engine::Value element) {
  find_holders();
  const engine::Member member = engine::member_named(element);
  const auto holder = holders_.find(member.owner.as<const void>());
  const std::string owner = holder != holders_.end() ? holder->second : shown(member.owner);
  if (!member.field.empty()) return snobol::format("{}({})", swapped_case(member.field), owner);
  std::string subscripts;
  for (const engine::Value& subscript : member.subscripts)
    subscripts += (subscripts.empty() ? "" : ",") + shown(subscript, false);
  return snobol::format("{}<{}>", owner, subscripts);
}

// A name may be the key of another without end, so a key's own path isn't followed.
std::string Reports::shown(engine::Value value, bool follows_names) {
  using engine::Type;
  std::string image(machine_.image(value));
  if (value.is_string()) return '\'' + image + '\'';
  if (value.type() == Type::variable_name) return '.' + image;
  if (value.type() == Type::element_name && follows_names) return '.' + path_of(value);
  if (value.type() == Type::expression && !engine::variable_in(value).empty())
    return '*' + swapped_case(engine::variable_in(value));
  if (value.type() == Type::array || value.type() == Type::table)
    image += snobol::format("({})", machine_.text(machine_.invoke(core::Operation::prototype, {value})));
  const std::uint32_t number = engine::serial_number_of(value);
  return number == 0 ? image : snobol::format("{} #{}", image, number);
}

std::string Reports::describe(const engine::TraceEvent& event) {
  using enum engine::TraceKind;
  const std::string name = event.element.is_null() ? swapped_case(event.name) : path_of(event.element);
  std::string arguments;
  for (const engine::Value& argument : event.arguments) arguments += (arguments.empty() ? "" : ",") + shown(argument);
  switch (event.kind) {
    case label: return snobol::format(":({})", name);
    case keyword: return snobol::format("&{} = {}", name, shown(event.value));
    case call: return snobol::format("{}({})", name, arguments);
    case return_value: return snobol::format("return {} = {}", name, shown(event.value));
    case return_name: return snobol::format("nreturn {} = {}", name, shown(event.value));
    case return_failure: return "freturn " + name;
    default: return snobol::format("{} = {}", name, shown(event.value));
  }
}

void Reports::trace(const engine::TraceEvent& event) {
  knows_holders_ = false;
  const std::string levels(static_cast<std::size_t>(std::max<std::int64_t>(event.level, 0)), 'i');
  print(snobol::format("****{:*<8} {} {}", event.location.statement, levels, describe(event)));
}

// SPITBOL has a variable for one of its patterns only once the program has mentioned it.
std::vector<engine::NamedValue> Reports::dumped_variables(bool with_nulls) {
  std::vector<engine::NamedValue> variables = machine_.variables();
  std::erase_if(variables, [&](const engine::NamedValue& one) {
    return ranges::contains(protected_variables, one.name) && !mentioned_.contains(one.name);
  });
  if (with_nulls) {
    boost::unordered_flat_set<std::string> nulls = mentioned_;
    for (const engine::NamedValue& variable : variables) nulls.erase(variable.name);
    for (const std::string& name : nulls) variables.push_back({name, {}});
  }
  for (engine::NamedValue& variable : variables) variable.name = swapped_case(variable.name);
  ranges::sort(variables, {}, &engine::NamedValue::name);
  return variables;
}

void Reports::dump_structure(engine::Value structure) {
  std::vector<engine::Value> names = engine::names_of_members(structure);
  if (structure.type() == engine::Type::table) {
    ranges::stable_sort(names, {}, [&](engine::Value name) {
      return bucket_of(machine_, structure, engine::member_named(name).subscripts.front());
    });
  }
  print('\n' + shown(structure));
  for (const engine::Value& name : names) {
    const engine::Value value = engine::member_named(name).value;
    if (!value.is_null()) print(snobol::format("{} = {}", path_of(name), shown(value)));
  }
}

void Reports::dump(std::int64_t level, bool at_end) {
  if (level == 0 || level > 3) return;
  knows_holders_ = false;
  print("\n\n\ndump of natural variables\n");
  const std::vector<engine::NamedValue> variables = dumped_variables(level == 3);
  for (const auto& [name, value] : variables) print(snobol::format("{} = {}", name, shown(value)));
  print("\n\ndump of keyword values\n");
  for (const auto& [name, value] : reports::dumped_keywords(machine_, at_end ? &end_ : nullptr))
    print(snobol::format("&{} = {}", swapped_case(name), shown(value)));
  if (level > 1) {
    for (const auto& [number, structure] : reports::structures_in(variables)) dump_structure(structure);
  }
  print("\n\n");
}

}  // namespace snobol::spitbol
