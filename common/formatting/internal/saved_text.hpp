// A file as it was saved, with all that SourceFile drops: its mark and encoding, its line ends, form feeds and Ctrl-Z.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/formatting/internal/layout.hpp"
#include "common/text/encoding.hpp"

namespace snobol::formatting {

class SavedText {
 public:
  explicit SavedText(std::string_view bytes);

  // Without the byte-order mark, and in UTF-8 if it was UTF-16.
  const std::string& text() const { return text_; }

  // The text with some lines replaced. `source` was made from the same bytes.
  std::string with_lines(const SourceFile& source, const std::vector<NewLine>& lines) const;

  // The bytes of a text, with this file's mark and encoding.
  std::string encoded(std::string_view text) const;

 private:
  Encoding encoding_;
  std::string mark_;
  std::string text_;
};

}  // namespace snobol::formatting
