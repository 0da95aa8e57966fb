// The operations that dialects share. A front end writes one straight into the core program, or its policies give it
// a function's name. What differs between dialects, such as the range of integers, comes from the policies.
#pragma once

#include <cstdint>
#include <string_view>

// X(name, operands); -1 is any number. A function's missing arguments are null.
// The order matters: is_predicate, and the tests in engine/operations/operations.hpp, take ranges of this list.
// clang-format off
#define SNOBOL_OPERATIONS(X)                                                                                      \
  X(none, -1)               /* An operator symbol with no meaning until the program gives it one. */              \
  /* Forms that control how their operands are evaluated. */                                                      \
  X(indirect, 1)            /* The variable that the operand names. */                                            \
  X(index, -1)              /* An element: the array or table, then the subscripts. */                            \
  X(name_of, 1)             /* The name of the operand, which is a variable. */                                   \
  X(keyword_named, 1)       /* The keyword that has the name of the operand, which is a variable. */              \
  X(defer, 1)               /* The operand, unevaluated. */                                                       \
  X(negation, 1)            /* Fails if the operand succeeds; else null. */                                       \
  X(interrogation, 1)       /* Null if the operand succeeds. */                                                   \
  X(select, -1)             /* The first operand that succeeds. */                                                \
  X(assign, 2)              /* Variable and value; gives the value. */                                            \
  X(match, 2)               /* Subject and pattern; gives the matched text. */                                    \
  X(match_and_replace, 3)   /* Subject, pattern and replacement; gives the new subject. */                        \
  /* Arithmetic. */                                                                                               \
  X(add, 2) X(subtract, 2) X(multiply, 2) X(divide, 2) X(power, 2) X(remainder, 2) X(negate, 1) X(plus, 1)        \
  X(square_root, 1) X(exponential, 1) X(logarithm, 1) X(sine, 1) X(cosine, 1) X(tangent, 1) X(arc_tangent, 1)     \
  X(chop, 1)                                                                                                      \
  /* Predicates: null, or failure. */                                                                             \
  X(equal, 2) X(not_equal, 2) X(less, 2) X(less_or_equal, 2) X(greater, 2) X(greater_or_equal, 2)                 \
  X(text_equal, 2) X(text_not_equal, 2) X(text_less, 2) X(text_less_or_equal, 2) X(text_greater, 2)               \
  X(text_greater_or_equal, 2)                                                                                     \
  X(identical, 2) X(different, 2)   /* These see types: 1 is not '1'. */                                          \
  X(is_integer, 1) X(is_function, 1) X(is_label, 1)                                                               \
  /* Strings. */                                                                                                  \
  X(concatenate, -1)        /* Joins strings or patterns; null beside anything gives that thing. */               \
  X(size, 1) X(trim, 1) X(reverse, 1) X(duplicate, 2) X(replace, 3) X(substring, 3) X(pad_left, 3)                \
  X(pad_right, 3) X(character, 1) X(ordinal, 1)                                                                   \
  /* Patterns. */                                                                                                 \
  X(alternate, -1)                                                                                                \
  X(capture, 2)             /* Pattern and variable, which is assigned when the whole match has succeeded. */     \
  X(capture_at_once, 2)     /* The same, assigned whenever the pattern matches. */                                \
  X(cursor, 1)              /* Assigns the cursor to a variable. */                                               \
  X(back_reference, 1)      /* The text that `capture` last took for this variable in this match; else its value. */ \
  X(shortest, 0)            /* Any text, the shortest first. */                                                   \
  X(longest, 0)             /* Any text, the longest first. */                                                    \
  X(rest, 0) X(balanced, 0) X(fail, 0) X(succeed, 0) X(abort, 0) X(fence, 0)                                      \
  X(replace_from, 0) X(replace_to, 0)   /* Null patterns that narrow what a replacement replaces. */              \
  X(length, 1) X(position, 1) X(right_position, 1) X(tab, 1) X(right_tab, 1)                                      \
  X(any, 1) X(not_any, 1) X(span, 1) X(break_at, 1) X(break_extending, 1) X(repeat, 1) X(fenced, 1)               \
  /* Structures. */                                                                                               \
  X(array, 2) X(table, 2) X(item, -1) X(prototype, 1) X(copy, 1) X(sort, 2) X(reverse_sort, 2) X(freeze, 1)       \
  X(thaw, 1) X(data, 1) X(field, 2) X(datatype, 1) X(value, 1) X(value_if_different, 2)                           \
  /* Functions and variables. */                                                                                  \
  X(apply, -1) X(argument, 2) X(local, 2) X(unload, 1) X(clear, 1) X(label_code, 1)
// clang-format on

namespace snobol::core {

enum class Operation : std::uint8_t {
#define SNOBOL_ENUMERATOR(name, operands) name,
  SNOBOL_OPERATIONS(SNOBOL_ENUMERATOR)
#undef SNOBOL_ENUMERATOR
};

std::string_view name_of(Operation operation);

// How many operands it takes; -1 is any number.
int operand_count(Operation operation);

// Whether it only tests its operands' values, and gives null or fails.
constexpr bool is_predicate(Operation operation) {
  return operation >= Operation::equal && operation <= Operation::is_label;
}

}  // namespace snobol::core
