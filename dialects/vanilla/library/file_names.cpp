#include "dialects/vanilla/library/file_names.hpp"

#include <algorithm>

#include "common/text/characters.hpp"

namespace snobol::vanilla {

Device device_named(std::string_view name) {
  name = trim(name);
  if (name.ends_with(':')) name.remove_suffix(1);
  const std::string device = upper_case(name);
  if (device == "CON" || device == "-") return Device::console;
  if (device == "NUL") return Device::null;
  const bool is_port =
      device.size() == 4 && is_digit(device.back()) && (device.starts_with("LPT") || device.starts_with("COM"));
  return is_port || device == "PRN" || device == "AUX" ? Device::absent : Device::none;
}

std::string host_path(engine::Host& host, std::string_view name) {
  std::string path(trim(name));
  std::replace(path.begin(), path.end(), '\\', '/');
  if (device_named(path) != Device::none) return path;
  // There are no drives, so the working folder stands for the top of each.
  if (path.size() > 2 && is_letter(path[0]) && path[1] == ':') path.erase(0, path.find_first_not_of('/', 2));
  return host.find_ignoring_case(path);
}

std::string host_path(engine::Host& host, std::string_view name, std::string_view extension) {
  std::string bare = host_path(host, name);
  if (device_named(name) != Device::none || without_extension(name) != name || bare.starts_with("/dev/")) return bare;
  const std::string extended = host_path(host, std::string(name) + std::string(extension));
  const bool only_bare_exists =
      host.kind_of(extended) == engine::FileKind::missing && host.kind_of(bare) == engine::FileKind::file;
  return only_bare_exists ? bare : extended;
}

std::string without_extension(std::string_view name) {
  const std::size_t mark = name.find_last_of("./\\");
  return std::string(mark != std::string_view::npos && name[mark] == '.' ? name.substr(0, mark) : name);
}

}  // namespace snobol::vanilla
