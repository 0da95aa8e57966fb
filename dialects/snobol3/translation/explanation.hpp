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

void explain_definitions(Draft& draft);          // DEFINE, OPSYN and CALL.
void explain_tracing(Draft& draft, char quote);  // TRACE and STOPTR.
void explain_input_output(Draft& draft, char quote);

}  // namespace snobol::snobol3::explanation
