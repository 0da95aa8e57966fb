// The parts of explaining a deck to the translator. Each replaces the calls of some primitive functions.
#pragma once

#include "common/translation/analysis/values.hpp"
#include "common/translation/draft.hpp"

namespace snobol::snobol3::explanation {

using namespace translation;

// Starts the name in a call that means the primitive function, though the program may redefine that name.
constexpr char primitive_mark = '@';

// The primitive function that is called, with as many arguments as it takes; empty if the call is of another.
std::string_view primitive_called(const Draft& draft, Expression& node);
int primitive_arguments(const Draft& draft, std::string_view name);  // -1 if there is no such primitive.

// The one text that an argument can have, null aside.
std::optional<std::string> known_text(const Values& values, const Expression& argument);

// The items between commas, as names.
std::vector<std::string> names_in(const Draft& draft, std::string_view list);

// Whether the program calls one of these primitives. Most don't, and are spared an analysis of their values.
bool calls_primitive(Draft& draft, std::initializer_list<std::string_view> names);

void explain_definitions(Draft& draft);          // DEFINE, OPSYN and CALL.
void explain_tracing(Draft& draft, char quote);  // TRACE and STOPTR.

// The file that READ, PRINT or PUNCH means by the null name; empty for any other function.
std::string_view standard_file(std::string_view function);
bool is_standard_file(std::string_view name);
Association standard_association(std::string_view file);
void add_standard_files(Draft& draft, bool backspaces);

// For a tape that the program writes and reads back.
void warn_of_lost_fill(Draft& draft, Position position);

// Before the files are explained: the standard names, and those that the program reads files through.
void expect_input(Draft& draft);

void explain_input_output(Draft& draft, char quote);  // It does one of the next two.
bool explain_plain_files(Draft& draft);               // False, with nothing changed, if they aren't plain.
void explain_tied_names(Draft& draft, char quote);

}  // namespace snobol::snobol3::explanation
