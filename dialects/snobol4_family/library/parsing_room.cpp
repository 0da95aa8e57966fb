#include "dialects/snobol4_family/library/parsing_room.hpp"

#include "common/internal/sizes.hpp"
#include "common/text/characters.hpp"

namespace snobol::snobol4_family {
namespace {

constexpr std::size_t longest_unchecked = 256;
constexpr std::size_t bytes_for_token = 3 * sizeof(core::Expression) / 2;
constexpr std::size_t bytes_for_statement = sizeof(core::Statement);

}  // namespace

void require_room_to_parse(const engine::Machine& machine, std::string_view text) {
  if (text.size() <= longest_unchecked) return;
  std::uint64_t bytes = text.size();
  for (std::size_t place = 0; place < text.size(); ++place) {
    const char next = text[place];
    if (is_blank(next) || (place != 0 && is_alphanumeric(next) && is_alphanumeric(text[place - 1]))) continue;
    bytes += next == ';' ? bytes_for_statement : bytes_for_token;
    const bool opens_literal = (next == '\'' || next == '"') && text.find(next, place + 1) != std::string_view::npos;
    if (opens_literal) place = text.find(next, place + 1);
  }
  machine.require_memory(to_size(bytes));
}

}  // namespace snobol::snobol4_family
