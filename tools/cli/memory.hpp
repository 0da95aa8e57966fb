// The command's dealings with the system's allocator. They belong to the process, so the engine leaves them alone.
#pragma once

#include <cstddef>

namespace snobol::cli {

// A page fault costs more than whatever is then done with the page. So freed memory is kept, and a heap that grows
// gets huge pages.
void tune_allocator();

// A large program is sure to need more of them. To be called before it is parsed.
void expect_program(std::size_t source_bytes);

}  // namespace snobol::cli
