// A statement gathered from several lines into one piece of text for a grammar, which remembers where each part of
// it came from.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "common/source/source_file.hpp"

namespace snobol::syntax {

class StatementText {
 public:
  void append(std::string_view part, Position origin) {
    parts_.push_back({text_.size(), origin});
    text_.append(part);
  }

  void clear() {
    text_.clear();
    parts_.clear();
  }

  bool empty() const { return parts_.empty(); }
  std::string_view text() const { return text_; }

  Position position_at(std::size_t offset) const {
    if (parts_.empty()) return {};
    const auto after = std::upper_bound(parts_.begin(), parts_.end(), offset,
                                        [](std::size_t wanted, const Part& part) { return wanted < part.offset; });
    Position position = std::prev(after)->origin;
    position.column += static_cast<std::uint32_t>(offset - std::prev(after)->offset);
    return position;
  }

  Position position_of(const char* place) const { return position_at(static_cast<std::size_t>(place - text_.data())); }

 private:
  struct Part {
    std::size_t offset;
    Position origin;
  };

  std::string text_;
  std::vector<Part> parts_;
};

}  // namespace snobol::syntax
