// Replaces a file only once its new text is written whole.
#pragma once

#include "engine/public/host.hpp"

namespace snobol::shell {

// Throws engine::HostError, and the old file is then as it was.
void replace_file(engine::Host& host, std::string path, std::string_view text);

}  // namespace snobol::shell
