// Joins the 36-bit machine to the engine. It is the hidden functions that MACRO lines and the push-down commands of
// their program call; they carry the test accumulator and the strings across, whichever way control passes.
#pragma once

#include "dialects/alc/macro/image.hpp"
#include "engine/public/machine.hpp"

namespace snobol::alc::macro {

void link(engine::Machine& machine, Image image);

}  // namespace snobol::alc::macro
