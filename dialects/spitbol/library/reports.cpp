#include "dialects/spitbol/library/reports.hpp"

#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/sort.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/spitbol/library/runtime.hpp"

namespace snobol::spitbol {
namespace reports {

using engine::Keyword;

// Those that a dump shows beside the ones that can be assigned. The last statement's place is left out, since
// keeping track of it would slow every program that may dump.
constexpr auto protected_keywords = std::to_array<std::pair<std::string_view, Keyword>>({
    {"FILE", Keyword::file},
    {"FNCLEVEL", Keyword::level},
    {"LINE", Keyword::line},
    {"RTNTYPE", Keyword::return_type},
    {"STCOUNT", Keyword::statement_count},
    {"STNO", Keyword::statement_number},
});

std::vector<engine::NamedValue> dumped_keywords(engine::Machine& machine, bool at_end) {
  std::vector<engine::NamedValue> keywords = machine.assignable_keywords();
  std::erase_if(keywords, [](const engine::NamedValue& one) { return one.name == "ABEND" || one.name == "COMPARE"; });
  for (const auto& [name, keyword] : protected_keywords)
    keywords.push_back({std::string(name), machine.keyword(keyword)});
  for (engine::NamedValue& keyword : keywords) {  // END counts as a statement.
    if (at_end && keyword.name == "STCOUNT") keyword.value = engine::Value::integer(keyword.value.as_integer() + 1);
  }
  ranges::sort(keywords, {}, &engine::NamedValue::name);
  return keywords;
}

}  // namespace reports

std::string Reports::shown(engine::Value value) {
  using engine::Type;
  std::string image(machine_.image(value));
  if (value.is_string()) return '\'' + image + '\'';
  if (value.type() == Type::variable_name) return '.' + image;
  if (value.type() == Type::array || value.type() == Type::table) {
    image += snobol::format("({})", machine_.text(machine_.invoke(core::Operation::prototype, {value})));
  } else if (value.type() != Type::record) {
    return image;
  }
  const auto entry = serial_numbers_.try_emplace(value.as<const void>(), serial_numbers_.size() + 1).first;
  return snobol::format("{} #{}", image, entry->second);
}

std::string Reports::describe(const engine::TraceEvent& event) {
  using enum engine::TraceKind;
  const std::string name = swapped_case(event.name);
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
  const std::string levels(static_cast<std::size_t>(std::max<std::int64_t>(event.level, 0)), 'i');
  print(snobol::format("****{:*<8} {} {}", event.location.statement, levels, describe(event)));
}

void Reports::dump(std::int64_t level, bool at_end) {
  if (level == 0 || level > 3) return;
  if (level > 1) machine_.warn("a dump shows only the variables and keywords here, whatever its level");
  print("\n\n\ndump of natural variables\n");
  std::vector<engine::NamedValue> variables = machine_.variables();
  std::erase_if(variables,
                [](const engine::NamedValue& one) { return ranges::contains(protected_variables, one.name); });
  for (engine::NamedValue& variable : variables) variable.name = swapped_case(variable.name);
  ranges::sort(variables, {}, &engine::NamedValue::name);
  for (const auto& [name, value] : variables) print(snobol::format("{} = {}", name, shown(value)));
  print("\n\ndump of keyword values\n");
  for (const auto& [name, value] : reports::dumped_keywords(machine_, at_end))
    print(snobol::format("&{} = {}", swapped_case(name), shown(value)));
  print("\n\n");
}

}  // namespace snobol::spitbol
