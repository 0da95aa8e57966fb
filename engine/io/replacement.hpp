// Gives a plain file new contents, so that a failure leaves the old ones and success changes nothing else about it.
//
// The usual way is to write a new file beside it, give that the old one's owner, mode and attributes, and rename it.
// Where that can't give an equal file (it has other names, it is someone else's, its folder is closed to us), the file
// is written in place, and the old bytes are put back if that fails.
#pragma once

#include <string>
#include <string_view>

namespace snobol::engine {

// The file need not exist, and the path is not a link. Throws HostError.
void replace_plain_file(const std::string& path, std::string_view bytes);

}  // namespace snobol::engine
