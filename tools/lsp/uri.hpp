// The protocol names files by URIs, and programs name them by paths.
#pragma once

#include <string>
#include <string_view>

namespace snobol::lsp {

// A URI of another scheme than file, such as an unsaved buffer's, stays as it is.
std::string path_of_uri(std::string_view uri);
std::string uri_of_path(std::string_view absolute_path);

// The one absolute spelling of a path, by which two are compared.
std::string normal_path(const std::string& path);

// A path as one would type it in the working folder, if it lies there.
std::string short_path(const std::string& absolute_path);

}  // namespace snobol::lsp
