#include "dialects/sds930/syntax/reader.hpp"

#include <range/v3/algorithm/count.hpp>
#include <set>

#include "common/lowering/program_builder.hpp"
#include "common/source/sequence_numbers.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/sds930/syntax/grammar.hpp"
#include "dialects/sds930/syntax/lowering.hpp"

namespace snobol::sds930 {
namespace {

class ProgramReader {
 public:
  ProgramReader(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options)
      : source_(*source), options_(options), builder_(source), line_(source->first_line()) {}

  Parsed read() {
    if (source_.has_interpreter_line()) ++line_;
    for (; line_ <= source_.last_line(); ++line_) {
      const std::string_view line = trim_right(source_.line(line_));
      if (line.empty()) {
        builder_.add_blank_line();
      } else if (line.starts_with('*')) {
        builder_.add_comment(line.substr(1));
      } else {
        gather_statement();
        compile_statement();
      }
    }
    if (!options_.fragment) check_entries();
    builder_.parsed().runnable = !has_errors(builder_.parsed().diagnostics);
    if (options_.listing) builder_.parsed().listing = lowering::numbered_listing(source_, source_.last_line());
    return builder_.finish({0, source_.last_line(), 1}, number_ + 1);
  }

 private:
  const NamePolicy& names() const { return options_.policies.names; }

  // A backslash at a line's end is the teletype's line feed: nothing inside a literal, and a blank outside one.
  void gather_statement() {
    text_.clear();
    bool in_literal = false;
    for (;; ++line_) {
      std::string_view line = trim_right(source_.line(line_));
      const bool continued = line.ends_with('\\');
      if (continued) line.remove_suffix(1);
      text_.append(line, {0, line_, 1});
      if (!continued || line_ == source_.last_line()) return;
      in_literal = in_literal != (ranges::count(line, '\'') % 2 == 1);
      if (!in_literal) text_.append(" ", text_.position_at(text_.text().size()));
    }
  }

  void compile_statement() {
    const Position position = text_.position_at(text_.text().size() - trim_left(text_.text()).size());
    try {
      const syntax::Node tree = parse_statement(text_.text());
      if (const syntax::Node* declaration = tree.find(syntax::Part::declaration)) {
        declare(lower_declaration(*declaration, names()), position);
      } else {
        add(lower_statement(tree, text_, names()), position);
      }
    } catch (const syntax::SyntaxError& error) {
      const auto check = [&](const syntax::StatementText& text) {
        lower_statement(parse_statement(text.text()), text, names());
      };
      const bool is_declaration = equal_ignoring_case(text_.text().substr(0, 4), "$SCF");
      builder_.refuse(text_, error, "'", is_declaration ? lowering::ProgramBuilder::Check() : check);
      add({.erroneous = true}, position);
    }
  }

  void add(core::Statement statement, Position position) {
    const std::string label = names().canonical(text_.text().substr(0, text_.text().find_first_of(" \t")));
    // The first word of a refused line may be a name that lost its blank, so that a repeat of it means nothing.
    const bool labelled = !label.empty() && !(statement.erroneous && builder_.has_label(label));
    if (labelled && builder_.define_label(label, position, "the label is defined twice")) statement.label = label;
    statement.position = position;
    statement.number = ++number_;
    statement.comments = builder_.take_comments();
    builder_.program().statements.push_back(std::move(statement));
  }

  void declare(core::FunctionDeclaration function, Position position) {
    if (!declared_.insert(function.name).second) {
      builder_.report(Severity::error, position, snobol::format("the function {} is defined twice", function.name));
      return;
    }
    function.position = position;
    function.comments = builder_.take_comments();
    builder_.program().functions.push_back(std::move(function));
  }

  void check_entries() {
    if (!options_.pedantic) return;
    for (const core::FunctionDeclaration& function : builder_.program().functions) {
      if (builder_.has_label(function.entry) || function.entry == "RETURN" || function.entry == "FRETURN") continue;
      builder_.parsed().diagnostics.push_back(
          {Severity::warning, function.position,
           snobol::format("no statement has the label {}, where {} starts", function.entry, function.name), "",
           "undefined-label"});
    }
  }

  const SourceFile& source_;
  const ParseOptions& options_;
  lowering::ProgramBuilder builder_;
  syntax::StatementText text_;
  std::set<std::string> declared_;
  std::uint32_t line_;
  std::uint32_t number_ = 0;
};

}  // namespace

Parsed read_program(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options) {
  return ProgramReader(without_card_numbers(without_line_numbers(source)), options).read();
}

}  // namespace snobol::sds930
