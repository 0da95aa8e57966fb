// The compiler's input: cards from the program's file and from those that -SOURCE names. Control cards (4.1.4) are
// acted on here, so that the reader's user sees only comments, statements and continue cards.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "common/lowering/program_builder.hpp"
#include "dialects/snobol3/syntax/listing.hpp"

namespace snobol::snobol3 {

struct Card {
  std::string_view image;  // As it was written.
  std::string_view text;   // The columns that are compiled, without trailing blanks.
  Position position;
};

class CardReader {
 public:
  enum class Ending { out_of_cards, system, unreadable_source };

  CardReader(const ParseOptions& options, lowering::ProgramBuilder& builder, Listing& listing);

  // Nothing once the input has ended, and `ending` then says why.
  std::optional<Card> next();
  Ending ending() const { return ending_; }
  Position last_position() const { return last_position_; }

  // The lines that haven't been read, less any blank ones at their end.
  std::string remainder() const;

 private:
  Card cut(std::string_view image, Position position);
  bool obey(const Card& card);
  void change_source(std::string_view name, Position position);
  void rewind(std::string_view name, Position position);
  std::optional<std::uint32_t> open(std::string_view name);
  void give_up(Position position, std::string_view hint);

  const ParseOptions& options_;
  lowering::ProgramBuilder& builder_;
  Listing& listing_;
  bool strict_;
  std::vector<std::uint32_t> next_lines_;       // For each of the program's files.
  std::vector<std::uint32_t> sources_ = {0};    // The files being read, the current one last.
  std::map<std::string, std::uint32_t> files_;  // By logical name.
  std::set<std::string> inoperative_;
  int changes_ = 0;
  Ending ending_ = Ending::out_of_cards;
  Position last_position_ = {0, 1, 1};
};

}  // namespace snobol::snobol3
