// Loads native code through the system's dynamic linker. Both functions throw HostError with the linker's reason.
#pragma once

#include "engine/public/host.hpp"

namespace snobol::engine {

// A path with no slash is looked for among the system's libraries.
std::unique_ptr<SharedObject> load_shared_object(const std::string& path);

// Finds snobol-NAME.so in $SNOBOL_MODULE_PATH, where the build or the installation has it beside the running program,
// or else where the linker looks, which includes the run path that the CMake package gives to a program that embeds us.
std::unique_ptr<SharedObject> load_module(const std::string& name);

}  // namespace snobol::engine
