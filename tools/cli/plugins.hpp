// Loading dialects from shared libraries. Both functions throw UsageError.
#pragma once

#include <string>

#include "common/dialect/registry.hpp"

namespace snobol::cli {

void load_plugin(DialectRegistry& dialects, const std::string& path);

// SNOBOL_PLUGIN_PATH lists plugins, and folders whose .so files are plugins, with colons between.
void load_plugins_from_environment(DialectRegistry& dialects);

}  // namespace snobol::cli
