#include "common/internal/assert.hpp"

#include <cstdio>
#include <cstdlib>

namespace snobol {

void fail_assertion(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: internal error: this should always hold: %s\n", file, line, condition);
  std::abort();
}

}  // namespace snobol
