// The protocol on a pair of streams: each message follows a header that gives its Content-Length.
#pragma once

#include <cstdio>

#include "tools/lsp/server.hpp"

namespace snobol::lsp {

// Until `exit`, or the end of either stream. Gives the exit status.
int serve(Server& server, int input_descriptor, std::FILE* output);

}  // namespace snobol::lsp
