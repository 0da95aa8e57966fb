#include "common/policy/fault.hpp"

#include <array>

namespace snobol {

ErrorWording plain_wording(Fault fault) {
  static constexpr auto texts = std::to_array<std::string_view>({
      "wrong type of value",
      "arithmetic error",
      "wrong array or table reference",
      "null string used as a name",
      "null string where one is not allowed",
      "undefined function",
      "wrong prototype",
      "unknown keyword",
      "a variable is needed here",
      "the function's entry label is undefined",
      "wrong argument",
      "cannot read",
      "cannot write",
      "wrong file or unit",
      "too many data types",
      "negative number where one is not allowed",
      "string too long",
      "pattern match too deep",
      "return outside a function",
      "failure in a goto",
      "out of memory",
      "calls nested too deeply",
      "too many steps",
      "object too large",
      "undefined label",
      "too many arguments",
      "this statement has a syntax error",
      "interrupted",
      "not in an error handler",
      "cannot continue from a fatal error",
      "standard output is closed",
      "not supported",
  });
  static_assert(texts.size() == static_cast<std::size_t>(Fault::unsupported) + 1);
  return {.text = texts[static_cast<std::size_t>(fault)]};
}

}  // namespace snobol
