// A file's text as an editor holds it. The server counts columns in bytes and the protocol in UTF-16 units, and only
// this class knows both.
#pragma once

#include <compare>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace snobol::lsp {

// Both count from 0.
struct Place {
  std::size_t line = 0;
  std::size_t byte = 0;

  auto operator<=>(const Place&) const = default;  // NOLINT(modernize-use-nullptr): Clang 14 misreads the comparison.
};

// A part of one line.
struct Span {
  Place start = {};
  std::size_t size = 0;

  Place end() const { return {start.line, start.byte + size}; }
  bool touches(Place place) const { return place.line == start.line && start <= place && place <= end(); }
};

class Text {
 public:
  explicit Text(std::string bytes = {});

  const std::string& bytes() const { return bytes_; }
  std::size_t line_count() const { return line_starts_.size(); }

  // Without its end, which is LF, CR LF or CR. Empty if there is no such line.
  std::string_view line(std::size_t number) const;
  std::string_view at(const Span& span) const { return line(span.start.line).substr(span.start.byte, span.size); }

  // A place past the end of its line, or of the text, is that end.
  Place place_of(std::size_t line_number, std::size_t units) const;
  std::size_t units_before(Place place) const;

  void replace(Place start, Place end, std::string_view replacement);

 private:
  std::string bytes_;
  std::vector<std::size_t> line_starts_;
};

}  // namespace snobol::lsp
