// The command's dealings with the system's allocator. They belong to the process, so the engine leaves them alone.
#pragma once

namespace snobol::cli {

// A page fault costs more than whatever is then done with the page. So freed memory is kept, and a heap that grows
// gets huge pages.
void tune_allocator();

}  // namespace snobol::cli
