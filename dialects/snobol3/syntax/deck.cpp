#include "dialects/snobol3/syntax/deck.hpp"

#include <chrono>

#include "common/source/sequence_numbers.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/syntax/card_reader.hpp"
#include "dialects/snobol3/syntax/grammar.hpp"
#include "dialects/snobol3/syntax/lowering.hpp"
#include "dialects/snobol3/syntax/messages.hpp"

namespace snobol::snobol3 {
namespace {

std::string_view label_field(std::string_view text) { return text.substr(0, text.find_first_of(" \t\n")); }

class DeckCompiler {
 public:
  DeckCompiler(std::shared_ptr<const SourceFile> source, const ParseOptions& options)
      : options_(options),
        builder_(std::move(source)),
        listing_(options.listing),
        cards_(options, builder_, listing_) {}

  Parsed compile() {
    const auto started = std::chrono::steady_clock::now();
    const std::optional<Card> end = read_statements();
    if (end) {
      read_end_card(*end);
    } else {
      end_without_card();
    }
    check_error_count();
    if (!options_.fragment) lower_anchors(builder_.program());
    const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - started;
    builder_.program().attachment = DeckFacts{quote(), elapsed.count()};
    builder_.parsed().listing = listing_.finish();
    return builder_.finish(cards_.last_position(), number_ + 1);
  }

 private:
  char quote() const { return quote_.value_or('"'); }
  const NamePolicy& names() const { return options_.policies.names; }

  // Gives the END card, if there is one.
  std::optional<Card> read_statements() {
    std::optional<Card> card;
    while ((card = cards_.next()) && !equal_ignoring_case(label_field(card->text), "END")) read_card(*card);
    finish_statement();
    return card;
  }

  void read_card(const Card& card) {
    if (card.text.empty() || card.text.starts_with('*')) {
      card.text.empty() ? builder_.add_blank_line() : builder_.add_comment(card.text.substr(1));
      listing_.add_card(card.image);
      return;
    }
    if (card.text.starts_with('.') && !text_.empty()) {
      text_.append({&card_break, 1}, text_.position_at(text_.text().size()));
      text_.append(card.text.substr(1), {card.position.file, card.position.line, 2});
    } else {
      finish_statement();
      ++number_;
      text_.append(card.text, card.position);
    }
    for (core::CommentLine& comment : builder_.take_comments()) comments_.push_back(std::move(comment));
    listing_.add_card(card.image, number_);
  }

  void finish_statement() {
    if (text_.empty()) return;
    const std::string_view label = label_field(text_.text());
    choose_quote(text_.text().substr(label.size()));
    core::Statement statement = compile_statement();
    statement.position = text_.position_at(label.empty() ? text_.text().size() - trim_left(text_.text()).size() : 0);
    statement.number = number_;
    statement.comments = std::exchange(comments_, {});
    if (!label.empty() && is_alphanumeric(label.front())) attach_label(statement, names().canonical(label));
    builder_.program().statements.push_back(std::move(statement));
    text_.clear();
  }

  void choose_quote(std::string_view body) {
    if (quote_) return;
    if (const std::size_t first = body.find_first_of("\"'"); first != std::string_view::npos) quote_ = body[first];
  }

  core::Statement compile_statement() {
    const auto lower = [&](const syntax::StatementText& text) {
      return lower_statement(parse_statement(text.text(), quote()), text, names());
    };
    try {
      if (text_.text().starts_with('.')) throw syntax::SyntaxError{text_.text().data(), message::stray_continuation};
      return lower(text_);
    } catch (syntax::SyntaxError& error) {
      if (error.message == syntax::too_deep_message) error.message = message::too_many_elements;
      builder_.refuse(text_, error, std::string(1, quote()), lower);
      count_error(error.message);
      return {.erroneous = true};
    }
  }

  // The first statement with a label keeps it, and a later one is erroneous (4.2.1).
  void attach_label(core::Statement& statement, std::string label) {
    if (builder_.define_label(label, statement.position, message::multidefined_label)) {
      statement.label = std::move(label);
      return;
    }
    count_error(message::multidefined_label);
    statement = {.position = statement.position,
                 .number = statement.number,
                 .erroneous = true,
                 .comments = std::move(statement.comments)};
  }

  void read_end_card(const Card& card) {
    listing_.add_card(card.image, number_ + 1);
    builder_.parsed().data = cards_.remainder();
    const std::string_view start = label_field(trim_left(card.text.substr(3)));
    if (start.empty()) return;
    Position position = card.position;
    position.column += static_cast<std::uint32_t>(start.data() - card.text.data());
    const std::string label = names().canonical(start);
    if (!is_alphanumeric(start.front())) {
      fatal(position, message::end_address, "a label starts with a letter or a digit");
    } else if (!builder_.has_label(label) && label != "END") {
      fatal(position, message::end_undefined, snobol::format("no statement has the label {}", label));
    } else {
      builder_.program().start = label;
    }
  }

  void end_without_card() {
    switch (cards_.ending()) {
      case CardReader::Ending::system:
        builder_.report(Severity::note, cards_.last_position(),
                        "-SYSTEM returns to the monitor: the program isn't run");
        builder_.program().statements.clear();
        break;
      case CardReader::Ending::unreadable_source: builder_.parsed().runnable = false; break;
      case CardReader::Ending::out_of_cards:
        if (!options_.fragment) {
          fatal(cards_.last_position(), message::input_tape, "the program has no END card: END starts in column 1");
        }
        break;
    }
  }

  void count_error(std::string_view message) {
    ++errors_;
    listing_.add_error(number_, message);
  }

  void check_error_count() {
    const std::int64_t most = options_.policies.own_value(own_policy::max_errors);
    if (most == 0 || errors_ <= most) return;
    fatal(cards_.last_position(), snobol::format("MORE THAN {} NONFATAL ERRORS", most),
          "--set max-errors=0 runs the program even so");
  }

  void fatal(Position position, std::string_view message, std::string_view hint) {
    builder_.report(Severity::error, position, message, hint);
    listing_.add_fatal_error(message);
    builder_.parsed().runnable = false;
  }

  const ParseOptions& options_;
  lowering::ProgramBuilder builder_;
  Listing listing_;
  CardReader cards_;
  syntax::StatementText text_;  // Of the statement that further cards may continue.
  std::vector<core::CommentLine> comments_;
  std::optional<char> quote_;
  std::uint32_t number_ = 0;
  std::int64_t errors_ = 0;
};

}  // namespace

Parsed compile_deck(std::shared_ptr<const SourceFile> source, const ParseOptions& options) {
  // A whole program has END in column 1, so it can't be meant to have a number as the label of every line.
  if (!options.fragment) source = without_line_numbers(std::move(source));
  return DeckCompiler(std::move(source), options).compile();
}

}  // namespace snobol::snobol3
