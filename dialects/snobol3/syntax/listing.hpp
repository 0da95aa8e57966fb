// The source program listing (4.1.1), with the switches that control cards set (4.1.4).
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace snobol::snobol3 {

class Listing {
 public:
  explicit Listing(bool wanted) : wanted_(wanted) {}

  void add_card(std::string_view card, std::uint32_t statement = 0);
  void add_control_card(std::string_view card, bool valid);
  void add_error(std::uint32_t statement, std::string_view message);
  void add_fatal_error(std::string_view message);

  void eject();
  void set_title(std::string_view title);
  void set_listing(bool listing) { listing_ = listing; }
  void switch_control_cards() { control_cards_ = !control_cards_; }

  // The whole listing, with the compiler's verdict and the errors at its end.
  std::string finish() const;

 private:
  bool wanted_;
  bool listing_ = true;
  bool control_cards_ = false;
  std::string title_;
  std::string cards_;
  std::string errors_;
  std::string fatal_errors_;
};

}  // namespace snobol::snobol3
