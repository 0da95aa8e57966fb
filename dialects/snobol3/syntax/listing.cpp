#include "dialects/snobol3/syntax/listing.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::snobol3 {

void Listing::add_card(std::string_view card, std::uint32_t statement) {
  if (!wanted_ || !listing_) return;
  cards_ += statement == 0 ? std::string(trim_right(card)) : snobol::format("{:<80} {:5}", card, statement);
  cards_ += '\n';
}

void Listing::add_control_card(std::string_view card, bool valid) {
  if (control_cards_ || !valid) add_card(card);
}

void Listing::add_error(std::uint32_t statement, std::string_view message) {
  errors_ += snobol::format("STATEMENT {}: {}\n", statement, message);
}

void Listing::add_fatal_error(std::string_view message) { fatal_errors_.append(message) += '\n'; }

void Listing::eject() {
  if (!wanted_ || !listing_) return;
  if (!cards_.empty()) cards_ += '\f';
  if (!title_.empty()) cards_ += title_ + "\n\n";
}

void Listing::set_title(std::string_view title) {
  title_ = title;
  eject();
}

std::string Listing::finish() const {
  if (!wanted_) return {};
  std::string_view verdict = errors_.empty() ? "SUCCESSFUL COMPILATION" : "ERROR IN COMPILATION";
  if (!fatal_errors_.empty()) verdict = "FATAL ERROR ENCOUNTERED DURING COMPILATION";
  return snobol::format("{}\n{}\n{}{}", cards_, verdict, fatal_errors_, errors_);
}

}  // namespace snobol::snobol3
