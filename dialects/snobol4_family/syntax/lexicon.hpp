// What each character means in a dialect: its classes, and the operators that it spells.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "dialects/snobol4_family/syntax/operators.hpp"
#include "dialects/snobol4_family/syntax/options.hpp"

namespace snobol::snobol4_family {

enum class CharacterClass : std::uint8_t {
  letter = 1,
  name_part = 2,
  unary = 4,
  binary = 8,  // Not the scan and assignment operators, which also separate a statement's fields.
  scan = 16,
  assignment = 32,
  closer = 64,        // May follow an element without a blank.
  field_break = 128,  // Can't start an element: a closer, a colon or an assignment operator.
};

class Lexicon {
 public:
  explicit Lexicon(const SyntaxOptions& options);

  bool is(CharacterClass wanted, char character) const {
    return (classes_[place(character)] & static_cast<std::uint8_t>(wanted)) != 0;
  }

  // The character must spell such an operator. A blank is concatenation.
  Operator unary(char spelling) const { return unary_[place(spelling)]; }
  Operator binary(char spelling) const { return binary_[place(spelling)]; }

  // The operator of one or two operands that OPSYN knows by this spelling.
  std::optional<Operator> find(std::string_view spelling, int operands) const;

  bool is_name(std::string_view text) const;

 private:
  static constexpr std::size_t character_count = 256;
  static std::size_t place(char character) { return static_cast<unsigned char>(character); }

  void add(CharacterClass added, std::string_view characters);
  void add_names(const SyntaxOptions& options);
  void add_operators(const SyntaxOptions& options);
  void alias(char spelling, char original);

  std::array<std::uint8_t, character_count> classes_ = {};
  std::array<Operator, character_count> unary_ = {};
  std::array<Operator, character_count> binary_ = {};
};

}  // namespace snobol::snobol4_family
