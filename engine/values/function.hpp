// What a function's name or an operator stands for. Defining makes a new one, so that synonyms and calls under way
// keep the old. Only a field changes, by gaining types.
#pragma once

#include <functional>
#include <unordered_map>
#include <vector>

#include "engine/public/machine.hpp"
#include "engine/values/aggregates.hpp"
#include "engine/values/symbols.hpp"

namespace snobol::engine {

using Native = Value (*)(Machine&, Arguments);

struct FieldPlace {
  const RecordType* type = nullptr;
  std::size_t place = 0;  // As in the name of an element.
};

struct Function : Object {
  static constexpr ObjectKind object_kind = ObjectKind::function;
  enum class Form : std::uint8_t { defined, field, constructor, builtin };

  Form form = Form::builtin;
  int parameters = 0;  // -1 is any number.
  Symbol* name = nullptr;

  // Defined.
  Symbol* entry = nullptr;
  std::vector<Symbol*> variables;  // What a call saves: the function's own if the policy says so, parameters, locals.
  std::size_t first_parameter = 0;

  // A field. The type that it saw last is kept apart, for the dispatch loop.
  FieldPlace recent;
  std::unordered_map<const RecordType*, std::size_t> places;

  // A constructor.
  const RecordType* type = nullptr;

  // Built in.
  core::Operation operation = core::Operation::none;
  Builtin::Rebinds rebinds = Builtin::Rebinds::nothing;
  bool may_wait = true;
  std::function<Value(Machine&, Arguments)> native;

  Charge charge;  // For `variables` or `places`.

  // For a field: the owner, if it is an unwatched record of the type that the field saw last; else null.
  [[gnu::always_inline]] Record* recent_record(const Value& owner) const {
    if (owner.type() != Type::record) return nullptr;
    auto* record = owner.as<Record>();
    return record->type == recent.type && !record->watched ? record : nullptr;
  }

  std::span<Symbol* const> parameter_symbols() const {
    return std::span(variables).subspan(first_parameter, static_cast<std::size_t>(parameters));
  }
  std::span<Symbol* const> local_symbols() const {
    return std::span(variables).subspan(first_parameter + static_cast<std::size_t>(parameters));
  }
};

}  // namespace snobol::engine
