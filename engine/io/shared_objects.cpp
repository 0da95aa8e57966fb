#include "engine/io/shared_objects.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "common/text/characters.hpp"
#include "engine/io/paths.hpp"

namespace snobol::engine {
namespace {

class LinkedObject final : public SharedObject {
 public:
  explicit LinkedObject(void* handle) : handle_(handle, ::dlclose) {}
  void* symbol(const std::string& name) override { return ::dlsym(handle_.get(), name.c_str()); }

 private:
  std::unique_ptr<void, int (*)(void*)> handle_;
};

std::vector<std::string> module_folders() {
  const std::string home = folder_part(follow_links("/proc/self/exe"));
  std::vector<std::string> folders = {home + "modules", home + SNOBOL_MODULES_FROM_COMMAND};
  if (const char* chosen = std::getenv("SNOBOL_MODULE_PATH"); chosen != nullptr && *chosen != '\0')
    folders.insert(folders.begin(), chosen);
  return folders;
}

}  // namespace

std::unique_ptr<SharedObject> load_shared_object(const std::string& path) {
  void* handle = ::dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle != nullptr) return std::make_unique<LinkedObject>(handle);
  const char* reason = ::dlerror();
  throw HostError(reason != nullptr ? reason : "cannot load " + path);
}

std::unique_ptr<SharedObject> load_module(const std::string& name) {
  if (!std::all_of(name.begin(), name.end(), is_alphanumeric)) throw HostError("there is no such module");
  const std::string file = "snobol-" + name + ".so";
  for (std::string& path : module_folders()) {
    if (::access(path.append("/").append(file).c_str(), F_OK) == 0) return load_shared_object(path);
  }
  return load_shared_object(file);
}

}  // namespace snobol::engine
