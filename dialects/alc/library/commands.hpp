// The functions that the dot commands are lowered to. Each has its command's name.
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::alc {

void define_commands(engine::Machine& machine);

}  // namespace snobol::alc
