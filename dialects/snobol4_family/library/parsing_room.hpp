// Parsing at run time builds its trees outside the heap, so the memory limit is asked beforehand.
#pragma once

#include <string_view>

#include "engine/public/machine.hpp"

namespace snobol::snobol4_family {

// An error if parsing and compiling the text would need more memory than the limit leaves.
void require_room_to_parse(const engine::Machine& machine, std::string_view text);

}  // namespace snobol::snobol4_family
