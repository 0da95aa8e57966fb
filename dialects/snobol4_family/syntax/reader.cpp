#include "dialects/snobol4_family/syntax/reader.hpp"

#include <boost/unordered/unordered_flat_map.hpp>
#include <chrono>

#include "common/source/damage.hpp"
#include "common/syntax/syntax_error.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/syntax/controls.hpp"
#include "dialects/snobol4_family/syntax/grammar.hpp"
#include "dialects/snobol4_family/syntax/scanning.hpp"

namespace snobol::snobol4_family {
namespace {

// Room for statements is made at once, but most lines of a huge file may be data.
constexpr std::size_t most_reserved = 1 << 17;

// A statement is large, and in a program that is well commented most lines start none.
std::size_t likely_statements(const SourceFile& source, std::string_view comment_marks) {
  std::size_t count = 1;
  for (std::uint32_t number = source.first_line(); number <= source.last_line() && count < most_reserved; ++number) {
    const std::string_view line = source.line(number);
    if (line.empty() || comment_marks.find(line.front()) != std::string_view::npos) continue;
    ++count;
    for (std::size_t place = line.find(';'); place != std::string_view::npos; place = line.find(';', place + 1))
      ++count;
  }
  return std::min(count, most_reserved);
}

bool has_eight_bit_bytes(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](char byte) { return static_cast<unsigned char>(byte) > 0x7F; });
}

// A label may hold any character, but one with these is most likely the start of a statement.
bool looks_like_code(std::string_view label) { return label.find_first_of("('\"=") != std::string_view::npos; }

bool lost_its_blank(std::string_view text, std::string_view error) {
  const std::string_view label = first_word(text);
  if (label.empty()) return false;
  if (error == message::label) return std::string_view("&$:('\"~?").find(label.front()) != std::string_view::npos;
  return error == message::subject || looks_like_code(label);
}

class Reader {
 public:
  Reader(std::shared_ptr<const SourceFile> source, const ParseOptions& options, const ReaderOptions& dialect)
      : options_(options),
        dialect_(dialect),
        state_{.syntax = dialect.syntax.under(options.policies), .runs_with_errors = dialect.runs_with_errors},
        builder_(state_.syntax),
        lines_(std::move(source), options, parsed_.program.files, dialect),
        listing_(dialect.listing, options.listing) {}

  Parsed read();

 private:
  void include_preloads();
  void read_line(SourceLine line);
  void read_blank_line();
  bool read_field(SourceLine& rest, bool starts_line);
  void read_control(SourceLine line);
  void read_comment(std::string_view text, bool starts_line);
  void read_end(SourceLine line);
  bool read_piece(SourceLine& rest, bool continues);
  std::uint32_t take_number();
  void start_statement(Position position);
  void finish_statement();
  void compile(core::Statement& statement);
  void define_label(core::Statement& statement);
  void report(Diagnostic error, std::uint32_t statement, std::string_view rest = {});
  void refuse(Diagnostic error, Position position);
  void warn(std::string_view kind, Position position, std::string words, std::string_view hint);
  void check_width(SourceLine line);
  void conclude();

  const ParseOptions& options_;
  const ReaderOptions& dialect_;
  Parsed parsed_;
  ControlState state_;
  Builder builder_;
  SourceLines lines_;
  Listing listing_;
  syntax::StatementText text_;  // Of the last statement, while more of it may follow.
  bool unclosed_ = false;       // It ends inside a literal, which no continuation can close.
  bool line_has_statement_ = false;
  Listing::Numbers line_numbers_;
  std::vector<core::CommentLine> comments_;
  boost::unordered_flat_map<std::string, Position> labels_;
  std::uint32_t last_number_ = 0;
  std::size_t errors_ = 0;
  bool ended_ = false;
};

Parsed Reader::read() {
  const auto started = std::chrono::steady_clock::now();
  const SourceFile& source = *parsed_.program.files.front();
  parsed_.program.statements.reserve(likely_statements(source, state_.syntax.comment_marks));
  if (!options_.fragment) include_preloads();
  while (!ended_) {
    const auto line = lines_.next();
    if (!line) break;
    read_line(*line);
  }
  conclude();
  Compilation compilation = {.syntax = state_.syntax};
  (options_.listing ? parsed_.listing : compilation.printed) = listing_.take();
  compilation.milliseconds =
      std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - started).count();
  parsed_.program.attachment = std::move(compilation);
  return std::move(parsed_);
}

// The file that is included last is read first.
void Reader::include_preloads() {
  const std::vector<std::string>& preloads = options_.invocation.preloads;
  for (auto name = preloads.rbegin(); name != preloads.rend(); ++name) {
    if (auto error = include_file(*name, lines_)) refuse(std::move(*error), {0, 1, 1});
  }
}

void Reader::read_line(SourceLine line) {
  line_numbers_ = {};
  line_has_statement_ = false;
  const bool folds = state_.syntax.fold_case;
  if (dialect_.limits_width) line.text = line.text.substr(0, state_.width);
  if (trim_left(line.text).empty()) {
    read_blank_line();
  } else {
    SourceLine rest = line;
    for (bool first = true; read_field(rest, first); first = false) {
    }
    if (options_.pedantic && line_numbers_.first != 0) check_width(line);
  }
  listing_.add_line(line.text, line_numbers_, folds && (line_numbers_.first != 0 || line.text.starts_with('-')));
  listing_.add_errors();
}

void Reader::read_blank_line() {
  if (dialect_.numbers_blank_lines) {
    finish_statement();
    listing_.add_errors();
    take_number();
  }
  comments_.emplace_back();
}

// Reads what starts a line or follows a semicolon. True if a semicolon ends it.
bool Reader::read_field(SourceLine& rest, bool starts_line) {
  if (trim_left(rest.text).empty()) {
    if (dialect_.numbers_last_semicolon) take_number();
    return false;
  }
  const char mark = rest.text.front();
  const bool acts_as_column_one = starts_line || dialect_.extended_controls;
  if (state_.syntax.comment_marks.find(mark) != std::string_view::npos) {
    read_comment(rest.text.substr(1), starts_line);
    return false;
  }
  if ((mark == '+' || mark == '.') && acts_as_column_one) return read_piece(rest, true);
  if (mark == '-' && acts_as_column_one) {
    read_control(rest);
    return false;
  }
  finish_statement();
  if (starts_line) listing_.add_errors();
  if (!is_end_label(first_word(rest.text), state_.syntax.fold_case, state_.syntax.swaps_case))
    return read_piece(rest, false);
  read_end(rest);
  return false;
}

void Reader::read_comment(std::string_view text, bool starts_line) {
  if (starts_line || !line_has_statement_) {
    comments_.emplace_back(text);
  } else {
    parsed_.program.statements.back().trailing_comment = text;
  }
}

// A statement may go on after a control line that only concerns the listing.
void Reader::read_control(SourceLine line) {
  const ControlState before = state_;
  if (auto error = apply_control(line.text.substr(1), dialect_.extended_controls, state_, lines_, listing_)) {
    finish_statement();
    refuse(std::move(*error), line.position);
  }
  const SyntaxOptions& now = state_.syntax;
  if (state_.allows_failure != before.allows_failure && !dialect_.unexpected_failure.empty()) {
    const bool allows_now = std::exchange(state_.allows_failure, before.allows_failure);
    finish_statement();
    state_.allows_failure = allows_now;
  }
  if (now.fold_case != before.syntax.fold_case || now.spitbol_operators != before.syntax.spitbol_operators) {
    finish_statement();
    builder_ = Builder(now);
  }
}

void Reader::read_end(SourceLine line) {
  ended_ = true;
  core::Program& program = parsed_.program;
  program.end.position = line.position;
  program.end.number = take_number();
  parsed_.data = lines_.rest();
  const std::string_view start = first_word(trim_left(line.text.substr(first_word(line.text).size())));
  if (start.empty()) return;
  program.start = builder_.folded(start);
  if (labels_.contains(program.start) || program.start == "END" || options_.fragment) return;
  line.position.column += static_cast<std::uint32_t>(start.data() - line.text.data());
  refuse({.message = std::string(message::end), .hint = "a word after END is the label to start at, and there is none"},
         line.position);
}

// A continuation's mark stands for a blank; with nothing to continue, it starts a statement.
bool Reader::read_piece(SourceLine& rest, bool continues) {
  const Piece piece = first_piece(rest.text, !continues);
  const bool is_empty = text_.empty() && trim_left(piece.text.substr(continues ? 1 : 0)).empty();
  if (is_empty) {
    take_number();
  } else {
    if (text_.empty()) start_statement(rest.position);
    core::Statement& statement = parsed_.program.statements.back();
    std::move(comments_.begin(), comments_.end(), std::back_inserter(statement.comments));
    comments_.clear();
    if (line_numbers_.first == 0) line_numbers_ = {statement.number, statement.number};
    line_has_statement_ = true;
    const std::uint32_t marks = continues ? 1 : 0;
    Position origin = rest.position;
    if (continues && !unclosed_) text_.append(" ", origin);
    origin.column += marks;
    if (!unclosed_) text_.append(piece.text.substr(marks), origin);
    unclosed_ = unclosed_ || piece.unclosed;
  }
  if (!piece.ends_statement) return false;
  finish_statement();
  rest.text.remove_prefix(piece.text.size() + 1);
  rest.position.column += static_cast<std::uint32_t>(piece.text.size() + 1);
  return true;
}

std::uint32_t Reader::take_number() {
  if (state_.hidden) return 0;
  line_numbers_.last = ++last_number_;
  if (line_numbers_.first == 0) line_numbers_.first = last_number_;
  return last_number_;
}

void Reader::start_statement(Position position) {
  core::Statement& statement = parsed_.program.statements.emplace_back();
  statement.position = position;
  statement.number = take_number();
}

void Reader::finish_statement() {
  if (text_.empty()) return;
  core::Statement& statement = parsed_.program.statements.back();
  const std::string_view text = text_.text();
  const std::string_view body = trim_left(text.substr(first_word(text).size()));
  if (!body.empty()) statement.position = text_.position_of(body.data());
  compile(statement);
  if (!statement.label.empty()) define_label(statement);
  if (!state_.allows_failure && !dialect_.unexpected_failure.empty() && statement.on_success == statement.on_failure)
    statement.on_failure = core::Goto{core::call(std::string(dialect_.unexpected_failure), {}, statement.position)};
  if (statement.erroneous) {
    statement.subject = statement.pattern = statement.replacement = std::nullopt;
    statement.on_success = statement.on_failure = std::nullopt;
    statement.counted = true;
  }
  text_.clear();
  unclosed_ = false;
}

void Reader::compile(core::Statement& statement) {
  const std::string_view text = text_.text();
  std::optional<syntax::SyntaxError> error;
  try {
    parse_statement(text, builder_, statement, &text_);
  } catch (const syntax::SyntaxError& thrown) {
    error = thrown;
  }
  const auto damage =
      error || (dialect_.refuses_lookalikes && has_eight_bit_bytes(text)) ? find_damage(text, "'\"") : std::nullopt;
  if (!error && !damage) return;
  statement.erroneous = true;
  const std::string words(error ? error->message : message::illegal_character);
  if (damage) {
    report({Severity::error, text_.position_at(damage->offset), words, damage->hint}, statement.number);
  } else {
    const std::string hint(lost_its_blank(text, words) ? lost_blank_hint : error->hint);
    report({Severity::error, text_.position_of(error->place), words, hint}, statement.number,
           text.substr(static_cast<std::size_t>(error->place - text.data())));
  }
}

void Reader::define_label(core::Statement& statement) {
  const Position position = text_.position_at(0);
  if (!statement.erroneous && statement.label.find("('") != std::string::npos) {
    warn("statement-as-label", position, snobol::format("{} is a label", first_word(text_.text())), lost_blank_hint);
  }
  const auto [earlier, is_new] = labels_.try_emplace(statement.label, position);
  if (is_new || options_.fragment) return;
  const Position& first = earlier->second;
  if (!statement.erroneous) {
    const std::string hint = snobol::format("{} is first defined at {}:{}", statement.label,
                                            parsed_.program.files[first.file]->name(), first.line);
    report({Severity::error, position, std::string(message::duplicate_label), hint}, statement.number);
  }
  statement.label.clear();
  statement.erroneous = true;
}

void Reader::report(Diagnostic error, std::uint32_t statement, std::string_view rest) {
  if (dialect_.reword != nullptr) error.message = dialect_.reword(error.message, error.hint, rest);
  ++errors_;
  listing_.note_error(error, statement, parsed_.program.files);
  parsed_.diagnostics.push_back(std::move(error));
}

// An error after which the program isn't run in any case.
void Reader::refuse(Diagnostic error, Position position) {
  error.position = position;
  report(std::move(error), 0);
  parsed_.runnable = false;
}

void Reader::warn(std::string_view kind, Position position, std::string words, std::string_view hint) {
  parsed_.diagnostics.push_back(
      {Severity::warning, position, std::move(words), std::string(hint), std::string(options_.pedantic ? kind : "")});
}

void Reader::check_width(SourceLine line) {
  const std::size_t last = dialect_.last_column;
  if (last == 0 || trim_right(line.text).size() <= last) return;
  line.position.column = static_cast<std::uint32_t>(last + 1);
  warn("long-line", line.position, snobol::format("text past column {}", last),
       "it is compiled here, but the original ignores it; go on in a continuation line");
}

void Reader::conclude() {
  finish_statement();
  core::Program& program = parsed_.program;
  program.end.comments = std::move(comments_);
  if (!ended_) {
    const SourceFile& source = *program.files.front();
    program.end.position = {0, std::max(source.last_line(), source.first_line()), 1};
    program.end.number = last_number_ + 1;
  }
  if (dialect_.most_errors != 0 && errors_ > dialect_.most_errors) {
    refuse({.message = std::string(message::too_many_errors)}, program.end.position);
  }
  if (!ended_ && !options_.fragment) {
    refuse({.message = std::string(dialect_.missing_end_message), .hint = "the last line must have END in column 1"},
           program.end.position);
  }
  if (!state_.executes || (errors_ != 0 && !state_.runs_with_errors)) parsed_.runnable = false;
  listing_.add_errors();
}

}  // namespace

Parsed read_program(std::shared_ptr<const SourceFile> source, const ParseOptions& options,
                    const ReaderOptions& dialect) {
  return Reader(std::move(source), options, dialect).read();
}

}  // namespace snobol::snobol4_family
