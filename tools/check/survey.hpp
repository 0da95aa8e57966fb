// Where a program sets, reads and defines its names.
//
// Definitions and associations are made at run time, from strings. So a name counts as perhaps defined if it is a word
// of a literal that a defining function is given, or of any literal when such a function is given something computed.
#pragma once

#include "tools/check/language.hpp"

namespace snobol::check {

using Names = engine::Vocabulary::Names;

struct Mention {
  const core::Expression* node = nullptr;
  std::size_t statement = 0;  // Its index.
};

using Mentions = std::map<std::string, std::vector<Mention>, std::less<>>;

// One that is spelled out, in a declaration or a literal prototype.
struct Definition {
  std::size_t parameters = 0;
  std::string entry = {};  // Empty if it is computed, or if there is no body.
  Position position = {};
};

struct Survey {
  std::map<std::string, std::size_t, std::less<>> labels;  // With their statements' indexes.
  std::multimap<std::string, Definition, std::less<>> definitions;
  Mentions reads;
  Mentions writes;

  Names possible_labels;
  Names possible_functions;  // And operators.
  Names possible_variables;  // Those that may be set, read or associated by name.
  Names literal_words;

  bool computes_functions = false;  // A definition that isn't spelled out may replace one that is.
  bool computes_writes = false;     // As by indirection, so that any variable may be set.
  bool computes_reads = false;
};

Survey survey_program(const core::Program& program, const Language& language);

// Whether the statement's subject is a variable that stands alone, which a front end may lower to its name.
const core::Expression* lone_variable(const core::Statement& statement, const SourceFiles& files);

template <typename Visit>
void for_each_node_of(const core::Statement& statement, const Visit& visit) {
  core::for_each_expression(statement, [&](const core::Expression& whole) { core::for_each_node(whole, visit); });
}

template <typename Test>
bool has_node(const core::Statement& statement, const Test& test) {
  bool found = false;
  for_each_node_of(statement, [&](const core::Expression& node) { found = found || test(node); });
  return found;
}

// The label of a goto that simply names one; else null.
const std::string* plain_label(const std::optional<core::Goto>& jump);

}  // namespace snobol::check
