#include "common/source/sequence_numbers.hpp"

#include "common/tests/catch.hpp"
#include "common/text/format.hpp"

namespace snobol {
namespace {

std::string unnumbered(std::string_view text) {
  const auto source = std::make_shared<const SourceFile>("test", text);
  return std::string(without_card_numbers(without_line_numbers(source))->from_line(1));
}

std::string card(std::string_view statement, std::string_view field) {
  return snobol::format("{:72}{}\n", statement, field);
}

TEST_CASE("line numbers go only when every line has one") {
  CHECK(unnumbered("00010\tA\n00020\n\n00030\t\tB\n") == "A\n\n\n\tB\n");
  CHECK(unnumbered("00010\tA\nEND\n") == "00010\tA\nEND\n");
  CHECK(unnumbered("00010\n00020\n") == "00010\n00020\n");
}

TEST_CASE("card numbers go only when most statements have one") {
  CHECK(unnumbered(card("A", "PRG00010") + card("B", "PRG00020") + "C\n") == "A\nB\nC\n");
  const std::string operand = card(" X =", "COUNTER1") + " Y = X\n";
  CHECK(unnumbered(operand) == operand);
}

}  // namespace
}  // namespace snobol
