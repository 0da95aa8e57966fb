// A program on its way from one dialect to another, with all that the rewrites share.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "common/translation/notation.hpp"
#include "common/translation/speller.hpp"
#include "common/translation/support.hpp"
#include "common/translation/trees.hpp"

namespace snobol::translation {

// A variable of the source whose use is input or output. Its routines are named with their marks.
struct Association {
  std::string variable = {};
  std::string reader = {};  // Gives the next value.
  std::string writer = {};  // Takes each value that is assigned.
  bool by_name = false;     // Both take the variable's name first, and the reader also gives a plain variable's value.
  bool reads_indirectly = true;
};

// As the variable of an Association: any that a computed name reaches.
constexpr std::string_view any_variable = "*";

class Draft {
 public:
  Draft(core::Program read, Policies from, Policies to, const Printer& target_printer, bool drop_limits);
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() = default;

  core::Program program;
  std::string data;  // The lines after the program's end.
  Policies source;
  Policies target;
  std::string target_name;
  const Printer& printer;
  const Abilities abilities;
  Speller speller{abilities, target.names};

  // What a source may say of its program as it explains it.
  std::vector<Statement> setup;    // To run before the first statement.
  std::vector<Statement> closing;  // To run at the end.
  std::vector<Association> associations;
  std::set<std::size_t> described;     // Functions that the program defines in its own way, listed only to be analysed.
  bool second_end_is_error = false;    // Only the first read at the end of the input fails.
  bool typed_values = false;           // As in Abilities.
  bool same_family = false;            // Source and target share their names and functions.
  bool& kin = same_family;             // Its older name.
  bool opaque = false;                 // It may change variables or operators in ways that can't be seen.
  bool traps_errors = false;           // So an error must stay one, with its number.
  bool exact_division_varies = false;  // The variable #EXACT is not null while division is exact.

  // Reports. A warning means "look here", and is given once, at its first place. Its kind is a name from
  // docs/translation.md. What holds for nearly every run is an assumption instead, worded to follow "assumes that".
  void refuse(Position position, std::string message);
  void warn(Position position, std::string message);
  void warn(std::string_view kind, Position position, std::string message);
  void assume(std::string_view kind, std::string words);
  Diagnostics diagnostics;
  Diagnostics assumptions;

  // Whether a limit of the old machine is to be dropped, which is then noted.
  bool drops(std::string limit);
  bool is_idiomatic() const { return idiomatic_; }
  const std::vector<std::string>& dropped() const { return dropped_; }

  // A new made-up name.
  std::string fresh(std::string_view stem);
  Expression temporary() { return core::variable(fresh("T")); }
  static bool is_temporary(std::string_view name);

  // A made-up label as text, for a computed goto. Such a label is pinned: it stays though no goto names it.
  Expression label_text(const std::string& label);
  std::set<std::string> pinned;

  // Routines. One that is added replaces any of its name.
  void add_routines(std::string_view text);
  void add_routine(Routine routine);
  const Routine* routine(const std::string& name) const;
  bool provides(const std::string& name) const;
  std::set<std::string> routines_behind(const std::string& name) const;  // It, and all that it calls.

  // Puts the lines after the program's end into the program, since other systems don't read them. READ_LINE then gives
  // those, and after them fails or reads the input.
  void embed_data(bool input_follows);

  // Adds the functions to the program itself, so that every rewrite takes them for the source's code.
  void add_source_functions(std::string_view text);
  void add_function(core::FunctionDeclaration declaration, std::vector<Statement> body);

  // A call that defines the function when it is made.
  Expression definition(core::FunctionDeclaration declaration);
  bool defines(std::string_view function) const;
  std::vector<std::size_t> definitions_of(std::string_view function) const;  // As places in the program's list.

  // Those two look in an index, which sees functions that are added or gone, but not a new name for an old one.
  void note_renamed_functions() const;

  bool can_print(Operation operation) const;
  const Association* association(std::string_view variable) const;

  // Replaces each statement for which `rewrite` gives a list.
  void rewrite_statements(const std::function<std::optional<std::vector<Statement>>(Statement&)>& rewrite);

  std::set<std::string> linked;  // The routines that the program has been given.

 private:
  bool idiomatic_;
  std::vector<std::string> dropped_;
  std::set<std::string> reported_;
  std::map<std::string, Routine> routines_;
  std::map<std::string, int, std::less<>> counts_;
  mutable std::multimap<std::string, std::size_t, std::less<>> function_places_;
};

// The call that Draft::definition makes has this name, and the function's index in the program as its operand.
constexpr std::string_view define_verb = "#DEFINE";

// A goto that stops the run with an error, in any dialect: there is no such label.
Goto error_goto(std::string_view complaint);

// A statement that is a call of the first goes to its goto, and a later GO_BACK returns to the statement after it.
constexpr std::string_view go_sub_verb = "#GO_SUB";
constexpr std::string_view go_back_verb = "#GO_BACK";
constexpr std::string_view drop_return_verb = "#DROP_RETURN";

}  // namespace snobol::translation
