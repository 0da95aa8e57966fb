// MS-DOS file names on today's systems.
#pragma once

#include <string>
#include <string_view>

#include "engine/public/host.hpp"

namespace snobol::vanilla {

enum class Device { none, console, null, absent };  // The absent ones are printers and serial ports.

Device device_named(std::string_view name);

// The path to use. Backslashes separate folders, a drive is dropped, and an existing file is found whatever the case
// of its name.
std::string host_path(engine::Host& host, std::string_view name);

// The same, with the extension added to a name that has none, unless only the bare name exists.
std::string host_path(engine::Host& host, std::string_view name, std::string_view extension);

std::string without_extension(std::string_view name);

}  // namespace snobol::vanilla
