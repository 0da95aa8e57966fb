// The words for errors, traces and dumps, as far as the two dialects agree on them.
#pragma once

#include <string>

#include "engine/public/machine.hpp"

namespace snobol::snobol4_family {

// The numbers and texts of standard SNOBOL4.
ErrorWording standard_wording(Fault fault);

struct TraceWords {
  std::string_view level;
  std::string_view call;
  std::string_view of;
  std::string_view transfer;
};

// What a trace line says between its place and its time.
std::string describe_trace(engine::Machine& machine, const engine::TraceEvent& event, const TraceWords& words);

// These print `NAME = value` lines.
void print_variables(engine::Machine& machine);
void print_keywords(engine::Machine& machine);

}  // namespace snobol::snobol4_family
