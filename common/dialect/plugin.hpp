// What makes a shared library a plugin: one line, outside any namespace, such as
//
//   SNOBOL_PLUGIN(my_dialect())
//
// where the expression gives a Dialect that lasts as long as the process.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol {

// Goes up whenever a plugin built against the older headers could no longer run.
constexpr int plugin_interface_version = 2;

}  // namespace snobol

#define SNOBOL_PLUGIN(dialect)                                                                                         \
  extern "C" [[gnu::visibility("default")]] int snobol_plugin_interface() { return snobol::plugin_interface_version; } \
  extern "C" [[gnu::visibility("default")]] const snobol::Dialect* snobol_plugin_dialect() { return &(dialect); }
