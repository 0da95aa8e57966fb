// The bytecode.
//
// An instruction's operands are the addresses of values, so a variable, a constant and a temporary are read alike.
// Temporaries are a row of cells that belongs to the machine; a call saves the `live` ones, as it saves its locals.
// Every instruction knows where to go if it fails, so failure is a jump.
//
// There is no instruction for the start of a statement. The first one of each statement has a flag in its `entry`,
// which enters the same handler through a two-instruction prologue that counts.
#pragma once

#include <cstdint>

#include "engine/values/function.hpp"

// X(name, operands). The comments use the names of Instruction's fields; `operands` says which of them hold values.
// clang-format off
#define SNOBOL_INSTRUCTIONS(X)                                                                                        \
  X(nothing, none)                /* Goes on. It stands for an empty statement, which must still be counted. */       \
  X(uncounted, none)              /* Takes back the count of a statement that lowering made up. */                    \
  X(move, a)                      /* result = a */                                                                    \
  X(read, symbol)                 /* result = symbol's value, after any input. Fails at the end of the file. */       \
  X(add, a_b)                     /* result = a + b */                                                                \
  X(subtract, a_b)                /* result = a - b */                                                                \
  X(multiply, a_b)                /* result = a * b */                                                                \
  X(divide, a_b)                  /* result = a / b */                                                                \
  X(remainder, a_b)               /* result = what is left of a / b. */                                               \
  X(equal, a_b)                   /* Fails unless a = b, as numbers. */                                               \
  X(not_equal, a_b)               /* Fails if a = b, as numbers. */                                                   \
  X(less, a_b)                    /* Fails unless a < b. */                                                           \
  X(less_or_equal, a_b)           /* Fails unless a <= b. */                                                          \
  X(greater, a_b)                 /* Fails unless a > b. */                                                           \
  X(greater_or_equal, a_b)        /* Fails unless a >= b. */                                                          \
  X(identical, a_b)               /* Fails unless a and b have the same type and value. */                            \
  X(different, a_b)               /* Fails if a and b have the same type and value. */                                \
  X(size, a)                      /* result = the length of a. */                                                     \
  X(utf8_size, a)                 /* As size, where a character is a code point. */                                   \
  X(operate, native_list)         /* result = native(list), which may fail and changes no variable. */                \
  X(join_two, a_b)                /* result = a followed by b: a string, or a pattern if either is one. */            \
  X(concatenate, list)            /* result = the values in the list, joined as by join_two. */                       \
  X(check_join, list)             /* Raises any error that joining the list would. */                                 \
  X(splice, list)                 /* As concatenate: the text before a match, its replacement, the text after. */     \
  X(load_element, a_b)            /* result = a<b>. Like the next four, it fails outside an array's bounds. */        \
  X(store_element, a_b_c)         /* a<b> = c */                                                                      \
  X(name_element, a_b)            /* result = the name of a<b>. */                                                    \
  X(load_indexed, a_list)         /* result = a<list> */                                                              \
  X(name_indexed, a_list)         /* result = the name of a<list>. */                                                 \
  X(load_name, a)                 /* result = the value of what a names or spells, after any input. */                \
  X(store_name, a_b)              /* Assigns b to what a names. */                                                    \
  X(resolve_name, a)              /* result = a if it is a name, else the name of the variable that it spells. */     \
  X(expose_name, a)               /* result = the name a, as a program sees it: a variable's is a string. */          \
  X(name_keyword, a)              /* result = the name of the keyword that is spelled like the variable named a. */   \
  X(check_argument, a)            /* Fails or errs as the pattern primitive `count` would with the argument a. */     \
  X(check_operands, list)         /* An error unless each in the list can be part of a pattern. */                    \
  X(check_parts, list)            /* As check_operands, but one value among nulls may be of any type. */              \
  X(check_length, list)           /* An error if the strings that start the list are too long to be joined. */        \
  X(match, subject_pattern)       /* Fails unless the subject a matches the site, or with no site the pattern b. */   \
  X(match_for_text, subject_pattern)   /* As match; result = the matched text. */                                     \
  X(match_and_split, subject_pattern)  /* As match; temporaries `live` and next = the text before and after it. */    \
  X(match_and_delete, subject_pattern) /* As match; result = the subject without the matched text. */                 \
  X(resume_match, none)           /* Goes on with the innermost match after a trace function. */                      \
  X(choose_builtin, symbol)       /* result = symbol's function if it is built in, else null. */                      \
  X(choose_applied, a)            /* If result holds the function `apply`, puts the built-in that a names there. */   \
  X(call, symbol_list)            /* result = symbol(list); or b's function, if choose_builtin has put one there. */  \
  X(call_0, symbol_list)          /* result = symbol(). These four need `live` within Temporaries::near_count. */     \
  X(call_1, symbol_list)          /* result = symbol(list), with one argument. */                                     \
  X(call_2, symbol_list)          /* result = symbol(list), with two arguments. */                                    \
  X(call_3, symbol_list)          /* result = symbol(list), with three arguments. */                                  \
  X(call_for_name, symbol_list)   /* As call, but the function must give a name, and result = that name. */           \
  X(yield, a)                     /* Ends an unevaluated expression with the value a. */                              \
  X(yield_failure, none)          /* Ends an unevaluated expression with failure. */                                  \
  X(return_value, none)           /* Ends the innermost call with the value of the function's variable. */            \
  X(return_failure, none)         /* Ends the innermost call with failure. */                                         \
  X(return_name, none)            /* Ends the innermost call with the name in the function's variable. */             \
  X(jump, target)                 /* Goes to target. */                                                               \
  X(go_to_label, symbol)          /* Goes to symbol's label, which is looked up now. */                               \
  X(go_to_name, a)                /* Goes to the label that a spells. */                                              \
  X(go_to_code, a)                /* Goes to the first statement of the block a. */                                   \
  X(transfer, none)               /* Does the Transfer `count`, after a trace function that had to run first. */      \
  X(fail, target)                 /* Counts a failure, and goes to target. */                                         \
  X(forget_failure, none)         /* Takes back the count of a failure that the statement has recovered from. */      \
  X(trace_failure, none)          /* Traces the count of failures, before a failure's goto starts. */                 \
  X(raise, fault)                 /* Raises the Fault `count`. */                                                     \
  X(redirect, none)               /* Goes to the place in its statement's newest code that `count` names. */          \
  X(leave_stale_code, none)       /* Never emitted: it is the entry of any instruction that has gone stale. */        \
  X(end, none)                    /* Ends the run with the Outcome::Kind `count`. */
// clang-format on

namespace snobol::engine {

struct Site;

enum class Opcode : std::uint8_t {
#define SNOBOL_ENUMERATOR(name, operands) name,
  SNOBOL_INSTRUCTIONS(SNOBOL_ENUMERATOR)
#undef SNOBOL_ENUMERATOR
      halt,      // Leaves the dispatch loop.
  enter_native,  // Only ever an entry: the instruction has native code.
};

// The order of the list matters in two places. The disassembler shows where those from `read` to `call_for_name` go on
// failure, and the short calls are picked by counting.
constexpr Opcode short_call(std::size_t arguments) {
  return static_cast<Opcode>(static_cast<std::size_t>(Opcode::call_0) + arguments);
}
static_assert(short_call(3) == Opcode::call_3);

// The dispatch table has two entries for each opcode; the second counts a statement first.
constexpr std::uint8_t entry_of(Opcode opcode, bool starts_statement = false) {
  return static_cast<std::uint8_t>(2 * static_cast<int>(opcode) + (starts_statement ? 1 : 0));
}
static_assert(static_cast<int>(Opcode::enter_native) < 128);

// What the interpreter has seen an instruction meet, beyond its commonest case. Native code is made to suit.
enum class Sight : std::uint8_t {
  once = 1,  // Something: as a counter that starts null does, which is no reason to expect more.
  text = 2,  // A string, where a number is wanted.
  reals = 4,
  table = 8,
  other = 16,
};

struct Instruction {
  std::uint8_t entry = 0;  // Its place in the dispatch table.
  Opcode opcode = Opcode::nothing;
  std::uint16_t column = 0;
  std::uint32_t count = 0;  // Of the list.
  Cell* result = nullptr;
  union {
    const Value* a = nullptr;
    Symbol* symbol;
    Native native;
  };
  const Value* b = nullptr;
  union {
    const Value* c = nullptr;
    const Value* const* list;
    Site* site;
  };
  const Instruction* target = nullptr;   // Where to go on failure.
  const Statement* statement = nullptr;  // Null in an unevaluated expression, which runs as part of any statement.
  std::uint32_t live = 0;  // How many temporaries must survive it. In check_operands, the operation checked.
  std::uint32_t line : 31 = 0;
  bool fails_statement : 1 = false;  // `target` is where its whole statement goes on failure.

  const std::byte* entrance = nullptr;  // Its place in the native code, if that can be entered here.
  mutable std::uint16_t heat = 0;  // How often the statement or expression that it starts was interpreted. It wraps.
  mutable std::uint8_t sights = 0;
  bool is_hot = false;  // It has had native code.

  bool has_seen(Sight sight) const { return (sights & static_cast<std::uint8_t>(sight)) != 0; }
  void note(Sight sight) const { sights |= static_cast<std::uint8_t>(has_seen(Sight::once) ? sight : Sight::once); }
  bool starts_statement() const { return (entry & 1) != 0; }
};

enum class Redirect : std::uint8_t { to_start, to_failure };

inline Instruction make_redirect(const Statement& statement, Redirect place) {
  Instruction redirect;
  redirect.entry = entry_of(Opcode::redirect);
  redirect.opcode = Opcode::redirect;
  redirect.count = static_cast<std::uint32_t>(place);
  redirect.statement = &statement;
  return redirect;
}

}  // namespace snobol::engine
