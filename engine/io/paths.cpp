#include "engine/io/paths.hpp"

#include <unistd.h>

#include <array>
#include <charconv>
#include <climits>

namespace snobol::engine {

std::optional<int> descriptor_named(std::string_view path) {
  if (path == "/dev/stdin") return STDIN_FILENO;
  if (path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  const std::size_t start = path.rfind('/') + 1;
  if (path.substr(0, start) != "/dev/fd/" && path.substr(0, start) != "/proc/self/fd/") return std::nullopt;
  int number = 0;
  const auto [end, error] = std::from_chars(path.data() + start, path.data() + path.size(), number);
  return error == std::errc() && end == path.data() + path.size() ? std::optional(number) : std::nullopt;
}

std::string follow_links(std::string path) {
  constexpr int most_links = 40;  // As in the system, which then reports the loop.
  std::array<char, PATH_MAX> target{};
  for (int count = 0; count < most_links && !descriptor_named(path); ++count) {
    const ssize_t size = ::readlink(path.c_str(), target.data(), target.size());
    if (size <= 0) break;
    path = (target.front() == '/' ? "" : folder_part(path)).append(target.data(), static_cast<std::size_t>(size));
  }
  return path;
}

}  // namespace snobol::engine
