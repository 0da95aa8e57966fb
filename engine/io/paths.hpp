// Where a path of the operating system leads.
#pragma once

#include <optional>
#include <string>

namespace snobol::engine {

// N, if the path is spelled /dev/fd/N or /proc/self/fd/N, or is one of /dev/stdin, /dev/stdout and /dev/stderr.
std::optional<int> descriptor_named(std::string_view path);

// Follows links at the end of the path, even to a file that isn't there, and stops at the name of a descriptor.
std::string follow_links(std::string path);

// With its closing slash; empty for the working folder.
inline std::string folder_part(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

}  // namespace snobol::engine
