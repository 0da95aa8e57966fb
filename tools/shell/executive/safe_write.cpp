#include "tools/shell/executive/safe_write.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>

#include "common/text/format.hpp"

namespace snobol::shell {
namespace {

constexpr int most_temporary_names = 100;

// A rename would put a plain file in the place of a link or a device, and would pass by a file's protection. The host
// knows of none of these, so the system is asked. Gives the permissions, if the file exists.
std::optional<mode_t> examine(std::string& path) {
  struct stat facts {};
  std::array<char, PATH_MAX> target{};
  if (::lstat(path.c_str(), &facts) != 0) return std::nullopt;
  if (S_ISLNK(facts.st_mode) && ::realpath(path.c_str(), target.data()) != nullptr) path = target.data();
  if (::stat(path.c_str(), &facts) != 0 || !S_ISREG(facts.st_mode)) throw engine::HostError("it is not a plain file");
  if (::access(path.c_str(), W_OK) != 0) throw engine::HostError("it is protected");
  return facts.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
}

std::string unused_name_beside(engine::Host& host, const std::string& path) {
  for (int number = 1; number <= most_temporary_names; ++number) {
    std::string name = snobol::format("{}.new{}", path, number);
    if (host.kind_of(name) == engine::FileKind::missing) return name;
  }
  throw engine::HostError("there is no free name for a temporary file");
}

}  // namespace

void replace_file(engine::Host& host, std::string path, std::string_view text) {
  const std::optional<mode_t> permissions = examine(path);
  const std::string temporary = unused_name_beside(host, path);
  const std::unique_ptr<engine::Stream> file = host.open(temporary, {.write = true, .create = true, .exclusive = true});
  if (!file) throw engine::HostError(host.last_failure());
  try {
    if (permissions) ::chmod(temporary.c_str(), *permissions);
    file->write(text);
    file->close();
    if (!host.rename(temporary, path)) throw engine::HostError(host.last_failure());
  } catch (const engine::HostError&) {
    host.remove(temporary);
    throw;
  }
}

}  // namespace snobol::shell
