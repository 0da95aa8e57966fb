// What the modules of the include library share. Each is a shared object that stands on a library of the system's, and
// is written against the header that a user's own functions have. A program may pass them anything.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "dialects/snobol4_family/external/include/snobol/load.h"
#include "dialects/snobol4_family/external/interface.hpp"

#define LA_TEXT(n) std::string_view(LA_STR_PTR(n), LA_STR_LEN(n))

// The arguments are those of a ModuleTable.
#define EXPORT_MODULE(...)                          \
  extern "C" __attribute__((visibility("default"))) \
  const snobol::snobol4_family::ModuleTable snobol_module = {__VA_ARGS__}

using snobol::snobol4_family::ModuleFunction;

template <typename Object>
void release(void* object) {
  delete static_cast<Object*>(object);
}

// C would stop reading there, and so act on other text than the program gave.
inline bool has_null_character(std::string_view text) { return text.find('\0') != std::string_view::npos; }
