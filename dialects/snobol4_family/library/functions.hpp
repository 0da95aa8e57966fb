// The functions of standard SNOBOL4.
#pragma once

#include <array>

#include "engine/public/machine.hpp"

namespace snobol::snobol4_family {

// Those that the engine has.
constexpr auto standard_operations = [] {
  using enum core::Operation;
  return std::to_array<NamedOperation>({
      {"ANY", any},
      {"APPLY", apply},
      {"ARBNO", repeat},
      {"ARG", argument},
      {"ARRAY", array},
      {"BREAK", break_at},
      {"CHAR", character},
      {"CLEAR", clear},
      {"COPY", copy},
      {"DATA", data},
      {"DATATYPE", datatype},
      {"DIFFER", different},
      {"DUPL", duplicate},
      {"EQ", equal},
      {"FIELD", field},
      {"GE", greater_or_equal},
      {"GT", greater},
      {"IDENT", identical},
      {"INTEGER", is_integer},
      {"ITEM", item},
      {"LE", less_or_equal},
      {"LEN", length},
      {"LGT", text_greater},
      {"LOCAL", local},
      {"LPAD", pad_left},
      {"LT", less},
      {"NE", not_equal},
      {"NOTANY", not_any},
      {"POS", position},
      {"PROTOTYPE", prototype},
      {"REMDR", remainder},
      {"REPLACE", replace},
      {"RPAD", pad_right},
      {"RPOS", right_position},
      {"RTAB", right_tab},
      {"SIZE", size},
      {"SPAN", span},
      {"TAB", tab},
      {"TABLE", table},
      {"TRIM", trim},
      {"UNLOAD", unload},
      {"VALUE", value},
  });
}();

// Defines the others that are the same in both dialects, and the operators.
void define_standard_functions(engine::Machine& machine);

// TRACE and STOPTR. With `initials`, a type of trace may be given by its first letter.
void define_tracing(engine::Machine& machine, bool initials);

// For the system's own text, to which &MAXLNGTH doesn't apply.
engine::Value make_unlimited_string(engine::Machine& machine, std::string_view text);

}  // namespace snobol::snobol4_family
