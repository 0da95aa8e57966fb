#include "dialects/alc/syntax/reader.hpp"

#include <set>

#include "common/source/sequence_numbers.hpp"
#include "dialects/alc/macro/assembler.hpp"
#include "dialects/alc/macro/grammar.hpp"
#include "dialects/alc/sequence_number.hpp"
#include "dialects/alc/syntax/control.hpp"
#include "dialects/alc/syntax/grammar.hpp"
#include "dialects/alc/syntax/lowering.hpp"
#include "dialects/alc/syntax/name_check.hpp"

namespace snobol::alc {
namespace {

// Where the line's comment starts, or its size. `in_literal` is carried from line to line.
std::size_t find_comment(std::string_view line, bool& in_literal) {
  for (std::size_t offset = 0; offset < line.size(); ++offset) {
    if (!in_literal && line[offset] == ';') return offset;
    if (line[offset] != '"') continue;
    if (!in_literal && line.substr(offset).starts_with(R"(""")")) {
      offset += 2;
    } else {
      in_literal = !in_literal;
    }
  }
  return line.size();
}

// A program's sequence number may also be followed by blanks, where an editor has expanded the tab.
std::string_view without_sequence_number(std::string_view line) {
  if (sequence_number_size(line.substr(0, sequence_digits)) == 0) return line;
  if (line.size() > sequence_digits && !is_blank(line[sequence_digits])) return line;
  return line.substr(std::min(line.size(), sequence_digits + 1));
}

// Null characters filled out the words and blocks of DEC's files, and mean nothing.
std::shared_ptr<const SourceFile> without_fill(std::shared_ptr<const SourceFile> source) {
  const std::string_view filled = source->from_line(source->first_line());
  if (filled.find('\0') == std::string_view::npos) return source;
  std::string text = source->has_interpreter_line() ? "#!" : "";
  text += filled.substr(0, filled.size() - 1);  // Fill after the last line end is not another line.
  std::erase(text, '\0');
  return std::make_shared<const SourceFile>(source->name(), text, source->first_line());
}

bool remove_up_arrow(std::string_view& line) {
  const std::string_view arrow = line.starts_with('^') ? "^" : "↑";
  if (!line.starts_with(arrow)) return false;
  line.remove_prefix(arrow.size());
  return true;
}

constexpr std::uint32_t most_assembly_lines = 200;

std::optional<syntax::SyntaxError> parse_into(macro::AssemblyLine& assembly) {
  try {
    assembly.tree = macro::parse_assembly(assembly.text.text());
    return std::nullopt;
  } catch (const syntax::SyntaxError& error) {
    return error;
  }
}

bool is_open(const std::optional<syntax::SyntaxError>& error) {
  return error && (error->message == macro::open_text || error->message == macro::open_literal);
}

class ProgramReader {
 public:
  ProgramReader(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options)
      : source_(*source), options_(options), builder_(source), line_(source->first_line()) {}

  Parsed read() {
    if (source_.has_interpreter_line()) ++line_;
    lines_.reserve(std::min<std::size_t>(source_.last_line() + 1 - line_, most_reserved_lines));
    for (; line_ <= source_.last_line() && !ended_; ++line_) read_line();
    const Position end = {0, line_ - 1, 1};
    if (!ended_ && !options_.fragment) warn("missing-end", end, "NO .END FOUND", "an .END is assumed");
    // A fragment may use the labels of earlier ones.
    const std::string addresses = options_.fragment ? "" : report_undefined_addresses();
    if (options_.pedantic) name_check_.finish();

    Parsed& parsed = builder_.parsed();
    if (has_macro_) parsed.program.attachment = macro::assemble(lines_, names(), builder_);
    parsed.program.statements = lower_control(std::move(lines_), options_, has_macro_);
    parsed.runnable = !has_errors(parsed.diagnostics);
    parsed.data = source_.from_line(line_);
    if (options_.listing) parsed.listing = lowering::numbered_listing(source_, end.line) + '\n' + addresses;
    return builder_.finish(end, number_ + 1);
  }

  const std::vector<Position>& plain_lines() const { return plain_lines_; }

 private:
  const NamePolicy& names() const { return options_.policies.names; }

  // Only `snobol check` shows a warning's name.
  void warn(std::string_view kind, Position position, std::string message, std::string hint) {
    builder_.parsed().diagnostics.push_back(
        {Severity::warning, position, std::move(message), std::move(hint), std::string(options_.pedantic ? kind : "")});
  }

  Position position_of(std::string_view part) const {
    return {0, line_, static_cast<std::uint32_t>(part.data() - source_.line(line_).data()) + 1};
  }

  void read_line() {
    std::string_view line = without_sequence_number(source_.line(line_));
    const bool has_arrow = remove_up_arrow(line);
    const bool is_macro = has_arrow != macro_mode_;
    const std::string_view words = trim(line);
    if (words.empty()) return builder_.add_blank_line();
    if (words.starts_with(';')) return builder_.add_comment(words.substr(1));
    if (is_macro && !is_mode_command(words)) return read_macro_line(line);

    const std::uint32_t first = line_;
    const Position start = position_of(line);
    gather(line, true);
    if (first == line_ && !has_arrow) plain_lines_.push_back(start);
    if (compile(first == line_)) return;
    // A quote that was left open has swallowed the lines after it, which deserve their own reading.
    line_ = first;
    gather(line, false);
    compile(true);
  }

  static bool is_mode_command(std::string_view words) {
    const std::string_view word = words.substr(0, words.find_first_of(" \t;"));
    return equal_ignoring_case(word, ".SNOBOL") || equal_ignoring_case(word, ".MACRO") ||
           equal_ignoring_case(word, ".END");
  }

  void read_macro_line(std::string_view line) {
    if (options_.fragment) {
      return builder_.report(Severity::error, position_of(line), "MACRO CODE CAN'T BE TYPED AT THE SHELL",
                             "it is assembled with its whole program; `snobol run --debug` steps through one");
    }
    has_macro_ = true;
    trailing_comment_.reset();
    const auto assembly = std::make_shared<macro::AssemblyLine>();
    const std::optional<syntax::SyntaxError> error = gather_assembly(line, *assembly);
    text_ = assembly->text;
    if (!error) return add({.assembly = assembly});
    std::string message(error->message);
    if (error->message == macro::unknown_operation) {
      const std::string_view rest(error->place);
      message += ' ' + upper_case(rest.substr(0, rest.find_first_of(" \t")));
    }
    builder_.report(Severity::error, assembly->text.position_of(error->place), message, error->hint);
    add({.action = Action::plain, .statement = {.erroneous = true}});
  }

  // Text and literals run on over lines. One that is never closed is the fault of its first line alone.
  std::optional<syntax::SyntaxError> gather_assembly(std::string_view line, macro::AssemblyLine& assembly) {
    const std::uint32_t first = line_;
    const std::uint32_t last = std::min(source_.last_line(), first + most_assembly_lines);
    assembly.text.append(line, position_of(line));
    std::optional<syntax::SyntaxError> error = parse_into(assembly);
    while (is_open(error) && line_ < last) {
      assembly.text.append("\n", assembly.text.position_at(assembly.text.text().size()));
      const std::string_view next = without_sequence_number(source_.line(++line_));
      assembly.text.append(next, position_of(next));
      error = parse_into(assembly);
    }
    if (!is_open(error)) return error;
    line_ = first;
    assembly.text.clear();
    assembly.text.append(line, position_of(line));
    return parse_into(assembly);
  }

  void gather(std::string_view line, bool may_continue) {
    text_.clear();
    trailing_comment_.reset();
    bool in_literal = false;
    while (true) {
      const std::size_t comment = find_comment(line, in_literal);
      text_.append(line.substr(0, comment), position_of(line));
      if (comment < line.size()) trailing_comment_ = std::string(trim_right(line.substr(comment + 1)));
      if (!in_literal || !may_continue || line_ == source_.last_line()) return;
      text_.append("\n", text_.position_at(text_.text().size()));
      line = source_.line(++line_);
      line.remove_prefix(sequence_number_size(line));
    }
  }

  // False if the text is wrong and `last_try` is not set.
  bool compile(bool last_try) {
    Line line;
    try {
      syntax::Node tree = parse_line(text_.text());
      if (options_.pedantic) name_check_.add_line(tree, text_);
      line = lower_line(std::move(tree), text_, names());
    } catch (const syntax::SyntaxError& error) {
      if (!last_try) return false;
      const std::string hint = hint_for(error);
      builder_.refuse(text_, {error.place, error.message, hint}, "\"");
      line = {.action = Action::plain, .statement = {.erroneous = true}};
    }
    add(std::move(line));
    return true;
  }

  void add(Line line) {
    core::Statement& statement = line.statement;
    statement.position = text_.position_at(text_.text().size() - trim_left(text_.text()).size());
    statement.number = number_ + 1;
    attach_labels(line);
    if (line.action == Action::end) ended_ = true;
    if (line.action == Action::macro_mode || line.action == Action::snobol_mode) {
      macro_mode_ = line.action == Action::macro_mode;
    }
    if (line.action >= Action::end) {
      line.action = Action::none;
      if (ended_) statement.on_success = statement.on_failure = std::nullopt;
      if (statement.label.empty() && !statement.on_success && !statement.on_failure) {
        if (trailing_comment_) builder_.add_comment(*trailing_comment_);
        return;
      }
    }
    ++number_;
    statement.comments = builder_.take_comments();
    statement.trailing_comment = std::move(trailing_comment_);
    lines_.push_back(std::move(line));
  }

  // A core statement has one label, so each of the others gets an empty statement.
  void attach_labels(Line& line) {
    core::Statement& statement = line.statement;
    const syntax::StatementText& text = line.assembly ? line.assembly->text : text_;
    for (const syntax::Node& node : line.assembly ? line.assembly->tree.parts : parse_labels(text.text()).parts) {
      if (!node.is(syntax::Part::label)) break;
      std::string label = names().canonical(node.text);
      if (!builder_.define_label(label, text.position_of(node.start()), "MULTIPLY DEFINED ADDRESS")) continue;
      if (!statement.label.empty()) {
        lines_.push_back({.statement = {.position = statement.position,
                                        .number = statement.number,
                                        .label = std::move(statement.label),
                                        .counted = false,
                                        .comments = builder_.take_comments()}});
      }
      statement.label = std::move(label);
    }
  }

  // Gives the same report for the listing.
  std::string report_undefined_addresses() {
    std::set<std::string> undefined;
    const auto check = [&](const core::Goto& jump) {
      const core::Expression& target = jump.target;
      if (target.kind != core::Kind::variable || builder_.has_label(target.text)) return;
      if (!undefined.insert(target.text).second) return;
      warn("undefined-label", target.position, "UNDEFINED SNOBOL ADDRESS " + target.text,
           "a label starts a line and ends with a colon");
    };
    for (const Line& line : lines_) {
      check(line.callee);
      if (line.statement.on_success) check(*line.statement.on_success);
      if (line.statement.on_failure) check(*line.statement.on_failure);
    }
    std::string report = undefined.empty() ? "NO UNDEFINED SNOBOL ADDRESSES\n" : "UNDEFINED SNOBOL ADDRESSES\n";
    for (const std::string& label : undefined) report += label + '\n';
    return report;
  }

  const SourceFile& source_;
  const ParseOptions& options_;
  lowering::ProgramBuilder builder_;
  NameCheck name_check_{names(), builder_};
  syntax::StatementText text_;
  std::optional<std::string> trailing_comment_;
  static constexpr std::size_t most_reserved_lines = 150'000;  // Lines are large to move, but a file may be all data.
  std::vector<Line> lines_;
  std::vector<Position> plain_lines_;
  std::uint32_t line_;
  std::uint32_t number_ = 0;
  bool macro_mode_ = false;
  bool has_macro_ = false;
  bool ended_ = false;
};

}  // namespace

Parsed read_program(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  return ProgramReader(without_card_numbers(without_fill(source)), options).read();
}

std::vector<Position> find_plain_lines(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  ProgramReader reader(without_card_numbers(without_fill(source)), options);
  reader.read();
  return reader.plain_lines();
}

}  // namespace snobol::alc
