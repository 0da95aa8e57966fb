// The syntax tree of the languages that have only strings. A node is a stretch of a statement's text, named for the
// part that it plays, with the parts inside it. Each grammar uses the kinds that its language has.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// clang-format off
#define SNOBOL_SYNTAX_PARTS(X)                                                                          \
  /* A statement and its fields. */                                                                     \
  X(statement) X(label) X(subject) X(pattern) X(replacement) X(always) X(success) X(failure)            \
  X(relation)          /* Operand, sign and operand. */                                                 \
  X(command)           /* Its name, then its operands. */                                               \
  X(declaration)       /* Of a function: its name, `parameters`, `locals` and a `label`. */             \
  X(parameters) X(locals)                                                                               \
  /* Values. */                                                                                         \
  X(literal)           /* With its quotes. */                                                           \
  X(numeral) X(character_code) X(name) X(indirect) X(group)                                             \
  X(call)              /* Its name, then an `expression` for each argument. */                          \
  X(expression)        /* A flat list of operands and signs. Operands side by side are concatenated. */ \
  X(sign)                                                                                               \
  X(unary)             /* Sign and operand. */                                                          \
  /* Elements of a pattern. A filler holds its name, if it has one, and then any `length`. */           \
  X(filler) X(balanced_filler) X(greedy_filler) X(length)                                               \
  X(alternatives) X(anchor) X(replace_from) X(replace_to)
// clang-format on

namespace snobol::syntax {

enum class Part : std::uint8_t {
#define SNOBOL_PART(name) name,
  SNOBOL_SYNTAX_PARTS(SNOBOL_PART)
#undef SNOBOL_PART
};

struct Node {
  Part part = Part::statement;
  std::string_view text = {};  // Within the text that was parsed.
  std::vector<Node> parts = {};

  bool is(Part wanted) const { return part == wanted; }
  const char* start() const { return text.data(); }
  const char* end() const { return text.data() + text.size(); }

  // The first such part directly inside this one, or null.
  const Node* find(Part wanted) const;
};

// Makes the nodes from index `first` on into the parts of one new node, which takes their place.
void gather(std::vector<Node>& nodes, std::size_t first, Part part, std::string_view text);

// On one line, such as `(subject (indirect (name X)))`.
std::string describe(const Node& node);

}  // namespace snobol::syntax
