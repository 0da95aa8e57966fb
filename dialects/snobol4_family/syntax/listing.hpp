// The compiler's listing: each source line with its statement number, and each error under the line that has it.
#pragma once

#include <optional>
#include <string>

#include "common/source/diagnostic.hpp"
#include "dialects/snobol4_family/syntax/options.hpp"

namespace snobol::snobol4_family {

class Listing {
 public:
  struct Numbers {
    std::uint32_t first = 0;  // Of the statements on a line; 0 if it has none.
    std::uint32_t last = 0;
  };

  Listing(const ListingOptions& options, bool wanted) : options_(options), wanted_(wanted), on_(wanted) {}

  bool is_on() const { return on_; }
  void turn_on(bool numbers_on_right);
  void turn_off() { on_ = false; }
  void eject();

  void add_line(std::string_view text, Numbers numbers, bool fold_case);

  // An error waits for `add_errors`, so that it can follow its line.
  void note_error(const Diagnostic& error, std::uint32_t statement, const SourceFiles& files);
  void add_errors();

  std::string take() { return std::move(text_); }

 private:
  std::string numbered(std::string_view text, std::uint32_t number) const;

  ListingOptions options_;
  bool wanted_;
  bool on_;
  bool numbers_on_right_ = false;
  std::string text_;
  std::string errors_;
};

}  // namespace snobol::snobol4_family
