// The shared rewrites, which passes.cpp puts in order. Each makes up for a difference between the two sets of policies,
// or turns what the target can't print into what it can; where there is nothing to make up for, it changes nothing.
#pragma once

#include <map>
#include <set>

#include "common/translation/analysis/values.hpp"
#include "common/translation/draft.hpp"

namespace snobol::translation {

// The program's names that the target would take for something else, or can't spell.
struct Renaming {
  std::set<std::string> variables;  // A function is renamed with its variable.
  std::set<std::string> labels;
  std::map<std::string, std::string> spellings;  // As the source wrote them, before they were folded and cut.
  bool maps_variables = false;                   // Computed names go through the routine NAME,
  bool maps_labels = false;                      // and computed labels through LABEL.

  std::string variable(Draft& draft, const std::string& name) const;
  std::string label(Draft& draft, const std::string& name) const;
};

// While the program still means what the source says.
void add_libraries(Draft& draft);                                                       // libraries.cpp
void start_in_source_mode(Draft& draft);                                                // anchor_mode.cpp
void neutralize_labels(Draft& draft);                                                   // program_ends.cpp
void make_calls_first(Draft& draft);                                                    // evaluation_order.cpp
void resolve_operations(Draft& draft);                                                  // operations.cpp
void explain_records(Draft& draft);                                                     // structures.cpp
void explain_structures(Draft& draft);                                                  // structures.cpp
void keep_types(Draft& draft, const Values& values);                                    // structures.cpp
void inline_patterns(Draft& draft);                                                     // pattern_variables.cpp
void expose_results(Draft& draft);                                                      // result_variables.cpp
void prune_back_references(Draft& draft, const Values& values);                         // back_references.cpp
void compare_as_text(Draft& draft, const Values& values);                               // strings.cpp
void keep_string_limits(Draft& draft, const Values& values);                            // strings.cpp
void plan_renaming(Draft& draft, const Values& values, Renaming& renaming);             // renaming.cpp
void write_name_routines(Draft& draft, const Values& values, Renaming& renaming);       // computed_names.cpp
void make_transfers_explicit(Draft& draft, const Values& values);                       // associations.cpp
void map_computed_names(Draft& draft, const Values& values, const Renaming& renaming);  // computed_names.cpp
void keep_records(Draft& draft, const Values& values);                                  // console.cpp
void keep_arithmetic(Draft& draft, const Values& values);                               // arithmetic.cpp

// Towards what the target can print.
void replace_elements(Draft& draft);                            // structures.cpp
void replace_subroutines(Draft& draft);                         // subroutines.cpp
void remove_bounds(Draft& draft);                               // bounds.cpp
void link_routines(Draft& draft);                               // linking.cpp
void supply_routines(Draft& draft);                             // linking.cpp
bool replace_missing_operations(Draft& draft);                  // operations.cpp
void settle_definitions(Draft& draft);                          // definitions.cpp
void flatten_control(Draft& draft);                             // flattening.cpp
void simplify_patterns(Draft& draft);                           // fillers.cpp
void remove_anchor_mode(Draft& draft);                          // anchor_mode.cpp
void compile_patterns(Draft& draft, const Renaming& renaming);  // backtracking.cpp
void polish_patterns(Draft& draft);                             // fillers.cpp
void split_literals(Draft& draft);                              // literals.cpp
void flatten_operands(Draft& draft);                            // flattening.cpp
void save_temporaries(Draft& draft);                            // temporaries.cpp
void save_results(Draft& draft);                                // result_variables.cpp
void read_names_in_order(Draft& draft);                         // evaluation_order.cpp
void replace_calls(Draft& draft);                               // call_stack.cpp
void supply_labels(Draft& draft);                               // program_ends.cpp
void refuse_the_rest(Draft& draft);                             // refusals.cpp
void tidy(Draft& draft);                                        // tidying.cpp
void spell_names(Draft& draft, const Renaming& renaming);       // renaming.cpp
void write_definitions(Draft& draft);                           // definitions.cpp
void set_prologue_apart(Draft& draft);                          // program_ends.cpp

// Parts that several rewrites use.
void add_prologue_and_epilogue(Draft& draft);                                               // program_ends.cpp
bool ignores_anchoring(const Expression& pattern);                                          // fillers.cpp
std::vector<Expression*> evaluated_parts(Expression& node);                                 // flattening.cpp
bool is_written_with_fillers(const Draft& draft, const Expression& pattern);                // fillers.cpp
void resolve_back_references(Draft& draft, const Renaming& renaming, Expression& pattern);  // back_references.cpp
void split_literal(Draft& draft, Expression& literal);                                      // literals.cpp
std::map<std::string, std::string> find_spellings(const core::Program& program,
                                                  const NamePolicy& names);  // spellings.cpp
void rename(core::Program& program, const std::function<std::string(const std::string&)>& variable,
            const std::function<std::string(const std::string&)>& label);  // spellings.cpp

// An unevaluated expression of the translator's own, which a quick scan doesn't take to need a character.
inline Expression unmeasured(Expression value) {
  Expression node = operate(Operation::defer, std::move(value));
  node.symbol = '0';
  return node;
}
inline bool is_unmeasured(const Expression& node) { return node.is(Operation::defer) && node.symbol == '0'; }

// A node's place, or if it was made up its statement's.
inline Position place_of(const Expression& node, const Statement& statement) {
  return node.position.line != 0 ? node.position : statement.position;
}

}  // namespace snobol::translation
