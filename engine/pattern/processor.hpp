// What an x86-64 processor offers beyond what every one has.
#pragma once

#if __has_include(<sys/platform/x86.h>) && !defined(__clang__)  // Clang's C++ lacks the _Bool that the header uses.
#include <sys/platform/x86.h>
#endif

namespace snobol::engine {

// The C library has asked already. The compiler's way asks again as the program starts, which is slow in a virtual
// machine.
inline bool has_ssse3() {
#ifdef CPU_FEATURE_ACTIVE
  static const bool is_active = CPU_FEATURE_ACTIVE(SSSE3);
  return is_active;
#else
  return __builtin_cpu_supports("ssse3");
#endif
}

}  // namespace snobol::engine
