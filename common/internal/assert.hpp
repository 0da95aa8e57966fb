// Checks of the project's own invariants. They are on in the sanitizer and fuzz builds, and cost nothing elsewhere.
// A failed one is a bug of ours, never a fault of the user's program, so it ends the process.
//
// Like everything in this folder, this header isn't installed.
#pragma once

namespace snobol {

#ifdef SNOBOL_ASSERTIONS
constexpr bool assertions_are_on = true;
#else
constexpr bool assertions_are_on = false;
#endif

[[noreturn]] void fail_assertion(const char* condition, const char* file, int line);

}  // namespace snobol

#define SNOBOL_ASSERT(condition) \
  (!snobol::assertions_are_on || (condition) ? void() : snobol::fail_assertion(#condition, __FILE__, __LINE__))
