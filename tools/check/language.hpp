// What the hints know of a dialect. Its names come from a machine that it has started, and its way of writing things
// from small statements that are tried on its parser.
#pragma once

#include "common/dialect/registry.hpp"
#include "engine/public/messages.hpp"

namespace snobol::check {

// A mark is empty where the dialect has none that is known here.
struct Style {
  std::string_view goto_mark = {};
  std::string_view comment_mark = {};
  std::string_view trailing_comment_mark = {};
  std::string_view continuation_mark = {};  // A backslash ends the line before; any other starts the line.
  char quote = '\'';
  bool has_both_quotes = false;  // In one program.
  bool has_numerals = false;     // Otherwise a number is written in quotes.
  bool has_subscripts = false;
  bool has_fillers = false;
  bool has_declarations = false;  // Of functions, by $SCF.
  bool ends_label_with_colon = false;
};

class Language {
 public:
  // The program gives only its kind of quote, and what its front end has for the run-time library.
  Language(const Dialect& dialect, Policies policies, const core::Program& program);

  // With the names that a running machine knows by now.
  Language(const Dialect& dialect, Policies policies, const SourceFiles& files, engine::Machine& machine);

  const Dialect& dialect() const { return *dialect_; }
  const Policies& policies() const { return policies_; }
  const engine::Vocabulary& words() const { return words_; }
  const Style& style() const { return style_; }

  // A line or a few, by themselves.
  Parsed parse(std::string_view text) const;
  bool accepts(std::string_view text) const;
  std::optional<core::Statement> statement_in(std::string_view text) const;  // The first, unless there is an error.

  const engine::KnownFunction* function(std::string_view name) const;  // Null if there is none.
  const engine::KnownFunction* builtin(std::string_view name) const;
  std::string_view name_of(core::Operation operation) const;  // Of the function that does it; empty if none does.
  std::optional<Transfer> transfer_of(std::string_view label) const;

  // Examples, as the dialect writes them.
  std::string literal(std::string_view text) const;
  std::string number(std::string_view digits) const;
  std::string jump(std::string_view condition, std::string_view label) const;
  std::string writing(std::string_view value) const;
  std::string reading(std::string_view variable) const;

 private:
  void learn_style(const SourceFiles& files);
  void learn_marks();

  const Dialect* dialect_;
  Policies policies_;
  engine::Vocabulary words_;
  Style style_;
};

// The other dialects. They are studied only when a question is first asked about them.
class Neighbours {
 public:
  Neighbours(const DialectRegistry& dialects, const Dialect& own) : dialects_(&dialects), own_(&own) {}

  std::vector<const Language*> all();

  // Those of another dialect, which share what has been learnt.
  Neighbours of(const Dialect& other) const;

  // As in "snobol3, sds930 and alc"; empty if none passes the test.
  std::string names_of_those(const std::function<bool(const Language&)>& test);

 private:
  const DialectRegistry* dialects_;
  const Dialect* own_;
  std::shared_ptr<std::vector<Language>> languages_ = std::make_shared<std::vector<Language>>();
};

}  // namespace snobol::check
