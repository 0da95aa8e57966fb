#include "common/translation/speller.hpp"

#include <range/v3/algorithm/all_of.hpp>

#include "common/text/characters.hpp"
#include "common/translation/trees.hpp"

namespace snobol::translation {

namespace {

// In letters, so that a great many names fit in a few characters.
std::string serial_text(std::size_t number) {
  std::string text;
  for (; number != 0; number /= 26) text += static_cast<char>('A' + number % 26);
  return text;
}

}  // namespace

bool Speller::can_spell(std::string_view name) const {
  const auto is_part = [&](char part) {
    return is_alphanumeric(part) || abilities_.name_characters.find(part) != std::string_view::npos;
  };
  const bool starts_well =
      !name.empty() && (is_letter(name.front()) || (abilities_.mark_leads && name.front() == abilities_.mark));
  return starts_well && ranges::all_of(name, is_part);
}

std::string Speller::spell(const std::string& name) {
  if (!is_made_up(name)) return is_targets(name) ? name.substr(1) : name;
  const auto [place, is_new] = chosen_.try_emplace(name);
  if (is_new) reserve(place->second = choose(name));
  return place->second;
}

std::string Speller::choose(std::string_view name) const {
  constexpr int letters = 26;
  constexpr int numbered_attempts = 30;
  std::string stem;
  for (const char character : name) {
    if (is_alphanumeric(character)) stem += to_upper(character);
  }
  if (stem.empty() || !is_letter(stem.front())) stem.insert(0, "N");
  const std::size_t room = names_.significant > 1 ? static_cast<std::size_t>(names_.significant) - 1 : 64;
  const std::size_t digits = stem.find_last_not_of("0123456789") + 1;
  const auto candidate = [&](std::string head, const std::string& tail) {
    head.resize(std::min(head.size(), std::max(room, tail.size() + 1) - tail.size()));
    return abilities_.mark_leads ? abilities_.mark + head + tail : head + tail + abilities_.mark;
  };
  for (int attempt = 0;; ++attempt) {
    const std::string tail = attempt == 0 ? stem.substr(digits).substr(0, room - 1)
                             : attempt < numbered_attempts
                                 ? std::to_string(attempt)
                                 : serial_text(taken_.size() + static_cast<std::size_t>(attempt));
    std::string plain = candidate(stem.substr(0, digits), tail);
    if (taken_.contains(names_.canonical(plain))) continue;
    if (!is_computed_ || !is_computed_(plain)) return plain;
    for (int letter = letters - 1; letter >= 0; --letter) {
      std::string other = candidate(static_cast<char>('A' + letter) + stem.substr(0, digits), tail);
      if (!taken_.contains(names_.canonical(other)) && !is_computed_(other)) return other;
    }
    return plain;
  }
}

}  // namespace snobol::translation
