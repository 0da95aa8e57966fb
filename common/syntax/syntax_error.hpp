// How a grammar or a lowering gives up on a statement.
#pragma once

#include <string_view>

namespace snobol::syntax {

struct SyntaxError {
  const char* place = nullptr;  // In the text being parsed.
  std::string_view message = {};
  std::string_view hint = {};
};

constexpr std::string_view too_deep_message = "expression nested too deeply";
constexpr std::string_view too_deep_hint = "an expression may be 500 levels deep; split it into several statements";

}  // namespace snobol::syntax
