// What traces and dumps need to know of arrays, tables, records and unevaluated expressions.
#pragma once

#include <vector>

#include "engine/public/value.hpp"

namespace snobol::engine {

// An element of an array or a table, or a field of a record.
struct Member {
  Value owner = {};
  std::vector<Value> subscripts = {};  // For a table, the key. A field has none.
  std::string_view field = {};
  Value value = {};
};

// `name` is of Type::element_name.
Member member_named(Value name);

// An array's row by row, a table's in the order of first use, and a record's in the order of its fields.
std::vector<Value> names_of_members(Value structure);

// Structures are numbered from 1 as they are made. Any other value has 0.
std::uint32_t serial_number_of(Value structure);

// The variable that an unevaluated expression consists of; empty if it is anything else.
std::string_view variable_in(Value expression);

}  // namespace snobol::engine
