// Expressions that are compiled once and evaluated with different arguments.
//
// Text that a program evaluates at run time mostly differs from the last in its literals and names alone. A dialect
// can make a template of the rest, and then needn't parse or compile that shape again.
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::engine {

// Stands for a template's argument, counting from 0. It may not be inside an unevaluated expression.
inline core::Expression template_argument(std::size_t number) {
  return {.kind = core::Kind::operation,
          .operation = core::Operation::argument,
          .integer = static_cast<std::int64_t>(number)};
}

// The template that was compiled for this shape, or null. The machine keeps only so many.
Value find_template(Machine& machine, std::string_view shape);

Value compile_template(Machine& machine, std::string_view shape, core::Expression expression, std::size_t arguments);

// For a built-in function to return, as with Machine::evaluate.
Value evaluate_template(Machine& machine, Value compiled, Arguments arguments);

}  // namespace snobol::engine
