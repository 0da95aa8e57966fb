// SPITBOL keeps a table's entries in buckets by their hash, and the order shows in sorts and dumps.
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::spitbol {

std::uint64_t bucket_of(engine::Machine& machine, engine::Value table, engine::Value key);

}  // namespace snobol::spitbol
