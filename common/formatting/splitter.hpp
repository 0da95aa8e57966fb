// A dialect's part in formatting: it cuts each line of a program into fields. It decides nothing about columns, and
// the formatter changes nothing but the blanks between the fields, so a splitter need only know where those are free.
#pragma once

#include <string_view>
#include <vector>

#include "common/dialect/dialect.hpp"

namespace snobol::formatting {

// How a dialect quotes text.
struct Literals {
  std::string_view quotes = {};      // Each opens a literal that the same mark closes.
  std::string_view lone_quote = {};  // A special spelling of the literal that holds just a quotation mark.

  // The offset after the literal that starts at `offset`, or else after the character there.
  std::size_t step(std::string_view text, std::size_t offset) const;

  // The offset of the first such character outside the literals, or the text's size.
  std::size_t find(std::string_view text, char wanted, std::size_t offset = 0) const;
};

// One line of a statement. Each view is a part of the source's line, and any but `text` may be empty.
struct Fields {
  std::uint32_t line = 0;
  std::string_view text = {};         // All that is laid out: the line without its sequence numbers.
  std::string_view card_number = {};  // From column 73 on.

  // These hold all of `text` but blanks. Only the remark may have a blank at its end.
  std::string_view label = {};  // Or the mark of a continuation: what belongs in column 1.
  std::string_view body = {};
  std::string_view go_to = {};
  std::string_view remark = {};  // With its marker.

  bool continues = false;       // It goes on with the statement of the line before.
  bool keeps_its_tabs = false;  // `Literals` can't tell which of the body's tabs are mere blanks.
};

struct SplitProgram {
  std::vector<Fields> lines = {};  // In order. A line that isn't here stays as it is.
  Literals literals = {};
  std::size_t last_column = 0;  // Of `text`, in bytes; 0 is no limit.
};

class Splitter {
 public:
  Splitter() = default;
  Splitter(const Splitter&) = delete;
  Splitter& operator=(const Splitter&) = delete;
  virtual ~Splitter() = default;

  // `parsed` is what the dialect made of the source with these options. None of its statements is erroneous.
  virtual SplitProgram split(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options,
                             const Parsed& parsed) const = 0;
};

// Takes the sequence numbers off a file's lines, where the file as a whole decides whether it has them.
class Numbering {
 public:
  // `is_end_card` is as for is_numbered_deck.
  explicit Numbering(const std::shared_ptr<const SourceFile>& source, bool (*is_end_card)(std::string_view) = nullptr);

  // Sets only `line`, `text` and `card_number`.
  Fields fields_of(std::uint32_t line) const;

  bool has_card_numbers() const { return has_card_numbers_; }

 private:
  const SourceFile& source_;
  bool has_line_numbers_;
  bool has_card_numbers_;
};

// Moves the columns from 73 on out of `text`.
void take_card_number(Fields& fields);

// What tells the slash of a goto from that of a division.
struct GotoSlash {
  bool needs_blank_before = false;
  bool allows_blank_after = false;
};

// Sets the body and the goto, of the form /(L) or /S(L)F(M), from the text after the label.
void split_at_slash(Fields& fields, std::string_view text, const Literals& literals, GotoSlash rule);

}  // namespace snobol::formatting
