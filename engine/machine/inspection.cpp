// The Machine's methods with which traces and dumps look into structures.
#include "engine/public/inspection.hpp"

#include "engine/machine/keywords.hpp"
#include "engine/machine/state.hpp"

namespace snobol::engine {
namespace {

std::vector<Value> subscripts_in(Array& array, std::size_t place) {
  std::vector<Value> subscripts(array.rank);
  for (std::size_t axis = array.rank; axis-- > 0;) {
    const Dimension bounds = array.dimensions()[axis];
    subscripts[axis] = Value::integer(bounds.lower + static_cast<std::int64_t>(place % bounds.extent));
    place /= bounds.extent;
  }
  return subscripts;
}

std::uint32_t* serial_number_in(Value structure) {
  if (structure.type() == Type::array) return &structure.as<Array>()->serial_number;
  if (structure.type() == Type::table) return &structure.as<Table>()->serial_number;
  return structure.type() == Type::record ? &structure.as<Record>()->serial_number : nullptr;
}

}  // namespace

Member member_named(Value name) {
  auto* owner = name.as<Object>();
  Member member{.value = element_named(name)};
  if (owner->kind == ObjectKind::array) {
    member.owner = Value::reference(Type::array, owner);
    member.subscripts = subscripts_in(static_cast<Array&>(*owner), name.size() - Array::first);
  } else if (owner->kind == ObjectKind::table) {
    member.owner = Value::reference(Type::table, owner);
    member.subscripts = {static_cast<Table&>(*owner).entries[name.size()].key};
  } else {
    member.owner = Value::reference(Type::record, owner);
    member.field = static_cast<Record&>(*owner).type->fields[name.size() - Record::first];
  }
  return member;
}

std::vector<Value> names_of_members(Value structure) {
  std::vector<Value> names;
  const auto add = [&](std::size_t first, std::size_t count) {
    for (std::size_t place = first; place < first + count; ++place)
      names.push_back(element_name(structure.as<Object>(), place));
  };
  if (structure.type() == Type::array) add(Array::first, structure.as<Array>()->count);
  if (structure.type() == Type::table) add(0, structure.as<Table>()->entries.size());
  if (structure.type() == Type::record) add(Record::first, structure.as<Record>()->fields().size());
  return names;
}

std::uint32_t serial_number_of(Value structure) {
  const std::uint32_t* number = serial_number_in(structure);
  return number == nullptr ? 0 : *number;
}

std::string_view variable_in(Value expression) {
  const core::Expression& source = *deferred_of(expression).source;
  return source.kind == core::Kind::variable ? std::string_view(source.text) : std::string_view();
}

void Machine::renumber(Value structure, std::uint32_t serial_number) {
  if (std::uint32_t* number = serial_number_in(structure)) *number = state_of(*this).heap.structures = serial_number;
}

void Machine::remember_statements() { engine::remember_statements(state_of(*this)); }

void Machine::announce_statements(bool wanted) {
  state_of(*this).announces_statements = wanted;
  state_of(*this).ask_for_attention();
}

}  // namespace snobol::engine
