// The command's dealings with the system's allocator. They belong to the process, so the engine leaves them alone.
#pragma once

namespace snobol::cli {

// Memory that goes back to the system must be faulted in again, which costs more than whatever is then done with it.
void keep_freed_memory();

}  // namespace snobol::cli
