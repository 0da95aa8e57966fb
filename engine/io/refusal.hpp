// Turns a stream's failure into the error that a program sees.
#pragma once

#include "common/text/format.hpp"
#include "engine/public/host.hpp"
#include "engine/public/runtime.hpp"

namespace snobol::engine {

// The fault is read_failed or write_failed.
[[noreturn]] inline void refuse_transfer(Fault fault, std::string_view name, const HostError& error) {
  const bool reads = fault == Fault::read_failed;
  if (error.cause != HostError::Cause::interrupt)
    throw Exception{fault, snobol::format("cannot {} {}: {}", reads ? "read" : "write", name, error.what())};
  throw Exception{Fault::interrupted, reads ? "" : snobol::format("the run was waiting for {}", name)};
}

}  // namespace snobol::engine
