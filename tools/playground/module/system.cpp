// Stands in for the sources of the engine and the command that call the system, which this build leaves out.
#include "common/policy/settings.hpp"
#include "engine/io/shared_objects.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/memory.hpp"
#include "tools/cli/plugins.hpp"
#include "tools/playground/module/page_host.hpp"

namespace snobol {
namespace {

playground::Workspace* the_workspace = nullptr;  // An instance answers one request, so it has only one.

}  // namespace

void playground::stand_in_for_system(Workspace& workspace) { the_workspace = &workspace; }

std::unique_ptr<engine::Host> engine::make_system_host(const SystemHostOptions& /*options*/) {
  return std::make_unique<playground::PageHost>(*the_workspace);
}

std::unique_ptr<engine::SharedObject> engine::load_module(const std::string& /*name*/) {
  throw HostError("a browser loads no native code");
}

void cli::load_plugin(DialectRegistry& /*dialects*/, const std::string& /*path*/) {
  throw UsageError("a browser loads no plugins");
}

void cli::load_plugins_from_environment(DialectRegistry& /*dialects*/) {}

void cli::expect_program(std::size_t /*source_bytes*/) {}

std::string cli::hint_for_missing_program(const Command& /*command*/, const std::string& /*path*/) { return {}; }

}  // namespace snobol
