#include "tools/lsp/uri.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::lsp {

std::string path_of_uri(std::string_view uri) {
  constexpr std::string_view scheme = "file:";
  if (!uri.starts_with(scheme)) return std::string(uri);
  uri.remove_prefix(scheme.size());
  if (uri.starts_with("//")) uri.remove_prefix(std::min(uri.size(), uri.find('/', 2)));  // The host's name.
  std::string path;
  while (!uri.empty()) {
    unsigned code = 0;
    const bool is_escape = uri.size() >= 3 && uri.front() == '%' &&
                           std::from_chars(uri.data() + 1, uri.data() + 3, code, 16).ptr == uri.data() + 3;
    path += is_escape ? static_cast<char>(code) : uri.front();
    uri.remove_prefix(is_escape ? 3 : 1);
  }
  return path;
}

std::string uri_of_path(std::string_view absolute_path) {
  std::string uri = "file://";
  for (const char character : absolute_path) {
    if (is_alphanumeric(character) || std::string_view("/-._~").find(character) != std::string_view::npos) {
      uri += character;
    } else {
      uri += snobol::format("%{:02X}", static_cast<unsigned char>(character));
    }
  }
  return uri;
}

std::string normal_path(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::absolute(path, ignored).lexically_normal().string();
}

std::string short_path(const std::string& absolute_path) {
  const std::string folder = normal_path("./");
  return absolute_path.starts_with(folder) ? absolute_path.substr(folder.size()) : absolute_path;
}

}  // namespace snobol::lsp
