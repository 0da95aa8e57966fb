#include "dialects/alc/formatting/splitter.hpp"

#include "common/source/sequence_numbers.hpp"
#include "common/text/characters.hpp"
#include "dialects/alc/syntax/reader.hpp"

namespace snobol::alc {
namespace {

constexpr formatting::Literals literals = {.quotes = "\"", .lone_quote = R"(""")"};

// Outside literals and comments, only a label has a colon. All of a line's labels make one field.
void split_line(formatting::Fields& fields) {
  const std::size_t comment = literals.find(fields.text, ';');
  const std::string_view statement = fields.text.substr(0, comment);
  const std::size_t labels_size = statement.substr(0, statement.find('"')).rfind(':') + 1;
  fields.label = trim_left(statement.substr(0, labels_size));
  split_at_slash(fields, statement.substr(labels_size), literals, {.allows_blank_after = true});
  fields.remark = fields.text.substr(comment);
}

class LineSplitter final : public formatting::Splitter {
 public:
  formatting::SplitProgram split(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options,
                                 const Parsed& /*parsed*/) const override {
    const bool is_deck = is_numbered_deck(*source);
    formatting::SplitProgram program{.literals = literals, .last_column = is_deck ? statement_columns : 0};
    for (const Position start : find_plain_lines(source, options)) {
      formatting::Fields fields{.line = start.line, .text = source->line(start.line)};
      // Fill characters upset the reader's columns, and a line number takes up some of a card's.
      if (fields.text.find('\0') != std::string_view::npos || (is_deck && start.column > 1)) continue;
      if (is_deck && has_card_number(fields.text)) take_card_number(fields);
      fields.text.remove_prefix(start.column - 1);
      split_line(fields);
      program.lines.push_back(fields);
    }
    return program;
  }
};

}  // namespace

const formatting::Splitter& line_splitter() {
  static const LineSplitter instance;
  return instance;
}

}  // namespace snobol::alc
