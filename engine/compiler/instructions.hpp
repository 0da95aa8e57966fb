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

// clang-format off
#define SNOBOL_INSTRUCTIONS(X)                                                                            \
  X(nothing)           /* A statement with nothing to do. */                                              \
  X(uncounted)         /* Takes back the count of a statement that lowering made up. */                   \
  X(move)              /* result = a */                                                                   \
  X(read)              /* result = symbol, which may be associated for input. */                          \
  X(add) X(subtract) X(multiply) X(divide) X(remainder)   /* result = a op b */                           \
  X(equal) X(not_equal) X(less) X(less_or_equal) X(greater) X(greater_or_equal)  /* Fails unless a op b. */ \
  X(identical) X(different)                                                                               \
  X(size)              /* result = the length of a. */                                                    \
  X(operate)           /* result = native(list), which changes no variable. */                            \
  X(join_two)          /* result = a b */                                                                 \
  X(concatenate)       /* result = the list, joined. */                                                   \
  X(splice)            /* The same for the parts of a replacement: a number becomes a string. */          \
  X(load_element)      /* result = a<b> */                                                                \
  X(store_element)     /* a<b> = c */                                                                     \
  X(name_element)      /* result = the name of a<b>. */                                                   \
  X(load_indexed)      /* result = a<list> */                                                             \
  X(name_indexed)      /* result = the name of a<list>. */                                                \
  X(load_name)         /* result = what a names. */                                                       \
  X(store_name)        /* What a names = b. */                                                            \
  X(resolve_name)      /* result = the name that a spells or is. */                                       \
  X(expose_name)       /* result = the name a, as a program sees it: a variable's is a string. */         \
  X(name_keyword)      /* result = the name of the keyword that is named like the variable a. */          \
  X(match)             /* Matches subject a against the site, or if there is none against b. */           \
  X(match_for_text)    /* The same; result = the matched text. */                                         \
  X(match_and_split)   /* The same; the temporaries at `live` get the text before and after the match. */ \
  X(match_and_delete)  /* The same; result = the subject without the matched text. */                     \
  X(resume_match)      /* Goes on with the innermost match after a trace function. */                     \
  X(call)              /* result = symbol(list) */                                                        \
  X(call_0) X(call_1) X(call_2) X(call_3)  /* The same with that many arguments, and few live temporaries. */ \
  X(call_for_name)     /* The same, where the function must give a name. */                               \
  X(yield)             /* Ends an unevaluated expression with the value a. */                             \
  X(yield_failure)     /* Ends it with failure. */                                                        \
  X(return_value) X(return_failure) X(return_name)                                                        \
  X(jump)              /* To target. */                                                                   \
  X(go_to_label)       /* To symbol's label, which is looked up now. */                                   \
  X(go_to_name)        /* To the label that a spells. */                                                  \
  X(go_to_code)        /* To the block a. */                                                              \
  X(fail)                                                                                                 \
  X(forget_failure)    /* The last failure wasn't the statement's. */                                     \
  X(raise)             /* The fault `count`. */                                                           \
  X(redirect)          /* To the newest code of this statement. */                                        \
  X(end)               /* Ends the run with the Outcome::Kind `count`. */
// clang-format on

namespace snobol::engine {

struct Site;

enum class Opcode : std::uint8_t {
#define SNOBOL_ENUMERATOR(name) name,
  SNOBOL_INSTRUCTIONS(SNOBOL_ENUMERATOR)
#undef SNOBOL_ENUMERATOR
      halt,  // Leaves the dispatch loop.
};

constexpr std::uint8_t entry_of(Opcode opcode, bool starts_statement = false) {
  return static_cast<std::uint8_t>(2 * static_cast<int>(opcode) + (starts_statement ? 1 : 0));
}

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
  std::uint32_t live = 0;                // How many temporaries must survive it.
  std::uint32_t line = 0;

  bool starts_statement() const { return (entry & 1) != 0; }
};

}  // namespace snobol::engine
