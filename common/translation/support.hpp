// What a dialect gives the translator. Translation goes through the core program only:
//
//   source ─ explain ─▶ core program with neutral verbs ─ shared rewrites ─▶ what the target can print ─ print ─▶ text
//
// A dialect is a source once it explains its own functions and verbs, and a target once it has a Printer. The verbs
// are routines (notation.hpp), and docs/translation.md lists them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/core/program.hpp"
#include "common/policy/policies.hpp"
#include "common/source/diagnostic.hpp"

namespace snobol::translation {

class Draft;

enum class Functions : std::uint8_t {
  none,      // Calls are rewritten as subroutines with a stack.
  declared,  // They are in Program::functions.
  defined,   // A statement defines one when it runs.
};

// Whether input is trimmed before the program has said anything about it.
enum class FirstTrimming : std::uint8_t { off, on, varies };

// What a printer can write, beyond literals, variables, concatenation, indirection and its policies' functions.
struct Abilities {
  // Dialects of one family share their names and functions, which then pass from one to the other untouched.
  std::string_view family = {};
  std::vector<core::Operation> operations = {};
  bool typed_values = false;       // Integers and patterns are values of their own; otherwise all is text.
  bool nested_expressions = true;  // Otherwise an operand is a literal or a name.
  bool nameless_fillers = true;
  Functions functions = Functions::none;
  std::size_t most_saved_names = 0;  // Parameters and locals of one function; 0 is no limit.
  bool anchor_mode = false;          // It can print an assignment of 0 or 1 to the keyword ANCHOR.
  bool anchors_by_mode = false;      // It prints position(0) by setting that mode, so it can't have both.
  bool subroutines = false;          // It prints the verbs GO_SUB, GO_BACK and DROP_RETURN itself.
  bool checks_labels = false;        // A goto to a missing label stops the program from compiling.
  bool second_end_is_error = false;  // Only the first read at the end of the input fails.
  std::vector<std::string_view> keywords = {};
  std::vector<std::string_view> special_variables = {};  // Those with a value or an effect from the start.
  std::vector<std::string_view> special_functions = {};  // Beside those of its policies.
  std::vector<std::string_view> infallible_functions = {};
  std::string_view name_characters = ".";  // Beside letters and digits, after the first.
  char mark = '.';                         // Made-up names end with this,
  bool mark_leads = false;                 // or start with it.
  bool computed_back_references = true;    // Otherwise only a plain name refers back.

  // Where a dialect has several real systems, these describe the strictest.
  bool matches_integers = true;          // Otherwise an integer subject needs a pattern that isn't a plain string.
  std::string_view error_variable = {};  // It writes to standard error,
  bool reads_error_variable = false;     // and reads the terminal.
  FirstTrimming first_trimming = FirstTrimming::off;
  bool protects_patterns = false;           // The variables that start out as patterns can't be assigned.
  bool typed_names = false;                 // The name of a plain variable isn't a string.
  bool type_names_vary = false;             // They may be given in upper or lower case.
  bool drive_names = false;                 // Files have DOS's names, in which case doesn't count.
  std::string_view input_end_mark = {};     // A character that ends a file which is read as records.
  std::string_view unread_characters = {};  // Beside LF and CR, those that no line of input can hold.
};

struct Page {
  const core::Program& program;
  std::string_view data = {};  // The lines after the program's end.
  bool own_source = false;     // The program was read by this same dialect, and has not been rewritten.
  bool fold_case = true;
  std::vector<Position>* origins = nullptr;  // For the printer to pass to `lay_out`.
};

class Printer {
 public:
  Printer() = default;
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  virtual Abilities abilities() const = 0;

  // Routines that carry out the neutral verbs. GET_LINE and PUT_LINE are enough for the console.
  virtual std::string_view library() const = 0;

  // Whether this can be one operand. Text is cut into pieces that can.
  virtual bool can_quote(std::string_view text) const = 0;

  // For Functions::defined: the call that defines the function.
  virtual core::Expression definition(const core::FunctionDeclaration& /*function*/) const { return {}; }

  // What may change when one of the dialect's own programs is only laid out afresh.
  virtual Diagnostics review(const core::Program& /*program*/) const { return {}; }

  virtual std::string print(const Page& page) const = 0;
};

class Support {
 public:
  Support() = default;
  Support(const Support&) = delete;
  Support& operator=(const Support&) = delete;
  virtual ~Support() = default;

  // Replaces what only this dialect knows by core operations and neutral verbs, and refuses the rest.
  virtual void explain(Draft& draft) const = 0;

  // Null if nothing can be translated into this dialect.
  virtual const Printer* printer() const { return nullptr; }
};

// Support made of a function and a printer.
class PlainSupport final : public Support {
 public:
  explicit PlainSupport(void (*explanation)(Draft&), const Printer* own_printer = nullptr)
      : explanation_(explanation), printer_(own_printer) {}

  void explain(Draft& draft) const override { explanation_(draft); }
  const Printer* printer() const override { return printer_; }

 private:
  void (*explanation_)(Draft&);
  const Printer* printer_;
};

}  // namespace snobol::translation
