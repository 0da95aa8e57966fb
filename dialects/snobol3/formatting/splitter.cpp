#include "dialects/snobol3/formatting/splitter.hpp"

#include "common/source/sequence_numbers.hpp"
#include "common/text/characters.hpp"
#include "dialects/snobol3/syntax/deck.hpp"

namespace snobol::snobol3 {
namespace {

// Each card is judged by itself, whatever the rest of the deck has.
formatting::Fields card_at(const formatting::Numbering& numbering, std::uint32_t line) {
  formatting::Fields card = numbering.fields_of(line);
  const std::string_view image = trim_right(card.text);
  if (has_card_number(image) || has_short_card_number(image)) take_card_number(card);
  return card;
}

// Reading stops at END or -SYSTEM. If that is in another file, the cards after this one's last statement may be data.
std::uint32_t last_card_read(const core::Program& program) {
  if (program.end.position.file == 0) return program.end.position.line;
  std::uint32_t last = 0;
  for (const core::Statement& statement : program.statements) {
    if (statement.position.file == 0) last = std::max(last, statement.position.line);
  }
  return last;
}

class CardSplitter final : public formatting::Splitter {
 public:
  formatting::SplitProgram split(const std::shared_ptr<const SourceFile>& source, const ParseOptions& /*options*/,
                                 const Parsed& parsed) const override {
    const char quote = std::any_cast<const DeckFacts&>(parsed.program.attachment).quote;
    formatting::SplitProgram program{.literals = {.quotes = quote == '"' ? "\"" : "'"},
                                     .last_column = statement_columns};
    const formatting::Numbering numbering(source);
    const std::uint32_t last = last_card_read(parsed.program);
    for (std::uint32_t line = source->first_line(); line <= last; ++line) {
      formatting::Fields card = card_at(numbering, line);
      const std::string_view text = trim_right(card.text);
      if (text.empty() || text.starts_with('*') || text.starts_with('-')) continue;
      card.continues = text.starts_with('.');
      card.label = text.substr(0, card.continues ? 1 : text.find_first_of(" \t"));
      if (equal_ignoring_case(card.label, "END")) break;
      split_at_slash(card, text.substr(card.label.size()), program.literals, {});
      program.lines.push_back(card);
    }
    return program;
  }
};

}  // namespace

const formatting::Splitter& line_splitter() {
  static const CardSplitter instance;
  return instance;
}

}  // namespace snobol::snobol3
