#include "engine/public/host.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <random>
#include <range/v3/algorithm/find_if.hpp>
#include <range/v3/algorithm/sort.hpp>

#include "common/source/source_file.hpp"
#include "common/text/characters.hpp"
#include "engine/io/shared_objects.hpp"

namespace snobol::engine {

Host::Moment Host::now() {
  using std::chrono::system_clock;
  const system_clock::time_point time = system_clock::now();
  const std::time_t seconds = system_clock::to_time_t(time);
  Moment moment;
  localtime_r(&seconds, &moment.local);
  moment.milliseconds =
      static_cast<int>(std::chrono::duration_cast<std::chrono::milliseconds>(time.time_since_epoch()).count() % 1000);
  return moment;
}

double Host::elapsed_milliseconds() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

Timestamp Host::timestamp() {
  std::timespec time = {};
  clock_gettime(CLOCK_REALTIME, &time);
  return {time.tv_sec, time.tv_nsec};
}

std::optional<std::tm> Host::local_time(std::int64_t seconds) {
  const auto time = static_cast<std::time_t>(seconds);
  std::tm local = {};
  return time == seconds && localtime_r(&time, &local) != nullptr ? std::optional(local) : std::nullopt;
}

// The result -1 is also a time, so failure is told by the weekday being left as it was.
std::optional<std::int64_t> Host::seconds_at(std::tm local) {
  local.tm_wday = -1;
  const std::int64_t seconds = std::mktime(&local);
  return local.tm_wday >= 0 ? std::optional(seconds) : std::nullopt;
}

std::uint32_t Host::random_bits() { return std::random_device()(); }

std::optional<FileStatus> Host::status_of(const std::string& path, bool /*follows_link*/) {
  if (kind_of(path) == FileKind::folder) return FileStatus{.mode = S_IFDIR | 0755};
  const std::unique_ptr<Stream> file = open(path, OpenMode::reading());
  if (!file) return std::nullopt;
  return FileStatus{.mode = S_IFREG | 0644, .size = file->seek(0, Origin::end).value_or(0)};
}

std::unique_ptr<SharedObject> Host::open_shared_object(const std::string& /*path*/) {
  throw HostError("this host loads no native code");
}

std::unique_ptr<SharedObject> Host::open_module(const std::string& name) { return load_module(name); }

std::optional<std::string> Host::read_all(Stream& stream) {
  std::string bytes;
  std::array<char, 8192> buffer{};
  try {
    while (const std::size_t count = stream.read(buffer)) {
      if (bytes.append(buffer.data(), count).size() > largest_source) return std::nullopt;
    }
  } catch (const HostError&) {
    return std::nullopt;
  }
  return bytes;
}

// For a host whose files are only names and bytes.
void Host::replace_file(const std::string& path, std::string_view bytes) {
  std::string draft = path + ".new";
  while (kind_of(draft) != FileKind::missing) draft += '+';
  const std::unique_ptr<Stream> file = open(draft, {.write = true, .create = true, .exclusive = true});
  if (!file) throw HostError(last_failure());
  try {
    file->write(bytes);
    file->close();
    if (!rename(draft, path)) throw HostError(last_failure());
  } catch (const HostError&) {
    remove(draft);
    throw;
  }
}

std::optional<std::string> Host::read_file(const std::string& path) {
  const std::unique_ptr<Stream> stream = open(path, OpenMode::reading());
  return stream ? read_all(*stream) : std::nullopt;
}

std::string Host::find_ignoring_case(const std::string& path) {
  if (path.empty() || kind_of(path) != FileKind::missing) return path;
  std::string found;
  for (std::size_t start = 0; start < path.size();) {
    const std::size_t end = std::min(path.find('/', start), path.size());
    std::string part = path.substr(start, end - start);
    if (!part.empty() && kind_of(found + part) == FileKind::missing) {
      std::vector<std::string> names = list(found.empty()       ? "."
                                            : found.size() == 1 ? found
                                                                : found.substr(0, found.size() - 1));
      ranges::sort(names);
      const auto same =
          ranges::find_if(names, [&](const std::string& name) { return equal_ignoring_case(name, part); });
      if (same == names.end()) return found + path.substr(start);
      part = *same;
    }
    found += part + (end < path.size() ? "/" : "");
    start = end + 1;
  }
  return found;
}

}  // namespace snobol::engine
