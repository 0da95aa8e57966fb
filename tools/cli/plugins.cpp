#include "tools/cli/plugins.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <range/v3/algorithm/sort.hpp>

#include "common/dialect/plugin.hpp"
#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "engine/public/host.hpp"

namespace snobol::cli {
namespace {

template <typename Result>
auto find_entry(void* library, const char* name) {
  return reinterpret_cast<Result (*)()>(dlsym(library, name));
}

// Without a slash, dlopen would search the system's libraries.
void* open_library(const std::string& path, int binding) {
  void* library = dlopen((path.find('/') == std::string::npos ? "./" + path : path).c_str(), binding | RTLD_LOCAL);
  if (library == nullptr)
    throw UsageError(snobol::format("'{}' is not a plugin that this snobol can load: {}", path, dlerror()));
  return library;
}

// Binding is lazy here, so that another version is reported as that, and not as a symbol that it lacks.
void check_interface(const std::string& path) {
  const std::unique_ptr<void, int (*)(void*)> library(open_library(path, RTLD_LAZY), dlclose);
  const auto interface = find_entry<int>(library.get(), "snobol_plugin_interface");
  if (interface == nullptr || dlsym(library.get(), "snobol_plugin_dialect") == nullptr) {
    throw UsageError(
        snobol::format("'{}' is a shared library but not a snobol plugin: it has no SNOBOL_PLUGIN line", path));
  }
  if (interface() != plugin_interface_version) {
    throw UsageError(
        snobol::format("'{}' was built for plugin interface version {}, and this snobol has version {}; build it again",
                       path, interface(), plugin_interface_version));
  }
}

}  // namespace

// The library is never closed: its dialect is in use until the end.
void load_plugin(DialectRegistry& dialects, const std::string& path) {
  check_interface(path);
  const Dialect* dialect = find_entry<const Dialect*>(open_library(path, RTLD_NOW), "snobol_plugin_dialect")();
  if (dialects.find(dialect->name()) != dialect) dialects.add(*dialect);
}

void load_plugins_from_environment(DialectRegistry& dialects) {
  const char* list = std::getenv("SNOBOL_PLUGIN_PATH");
  for (std::string_view rest = list == nullptr ? "" : list; !rest.empty();) {
    const std::string place(rest.substr(0, rest.find(':')));
    rest.remove_prefix(std::min(rest.size(), place.size() + 1));
    const std::unique_ptr<engine::Host> host = engine::make_system_host();
    if (host->kind_of(place) == engine::FileKind::file) load_plugin(dialects, place);
    std::vector<std::string> names = host->list(place);
    ranges::sort(names);
    for (const std::string& name : names) {
      if (name.ends_with(".so")) load_plugin(dialects, snobol::format("{}/{}", place, name));
    }
  }
}

}  // namespace snobol::cli
