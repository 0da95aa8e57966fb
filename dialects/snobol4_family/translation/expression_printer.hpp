// Prints SNOBOL4 statements with no more parentheses than the table of operators needs.
#pragma once

#include <array>

#include "common/translation/layout.hpp"
#include "dialects/snobol4_family/translation/support.hpp"

namespace snobol::snobol4_family {

inline constexpr auto pattern_variables = std::to_array<NamedOperation>({
    {"ABORT", core::Operation::abort},
    {"ARB", core::Operation::shortest},
    {"BAL", core::Operation::balanced},
    {"FAIL", core::Operation::fail},
    {"FENCE", core::Operation::fence},
    {"REM", core::Operation::rest},
    {"SUCCEED", core::Operation::succeed},
});

constexpr bool is_control(char character) { return static_cast<unsigned char>(character) < ' ' || character == '\x7F'; }

class ExpressionPrinter {
 public:
  explicit ExpressionPrinter(const Member& member) : member_(member) {}

  translation::Line line(const core::Statement& given) const;

 private:
  std::string print(const core::Expression& node, int lowest_precedence = 0) const;
  std::string bare(const core::Expression& node) const;
  std::string literal(const core::Expression& node) const;
  std::string list(std::span<const core::Expression> items) const;
  std::string element(const core::Expression& node) const;

  const Member& member_;
};

}  // namespace snobol::snobol4_family
