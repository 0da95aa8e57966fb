// The lowering. The grammar reports each token as it reads it, and the builder folds the flat list of operands and
// operators into core expressions by their precedence. Its two stacks are kept from one parse to the next, since EVAL
// and CODE parse all the time.
#pragma once

#include <string_view>
#include <vector>

#include "common/core/program.hpp"
#include "common/syntax/statement_text.hpp"
#include "dialects/snobol4_family/syntax/lexicon.hpp"

namespace snobol::snobol4_family {

// Each token is a view of the text being parsed. Any method may throw syntax::SyntaxError.
class Builder {
 public:
  explicit Builder(const SyntaxOptions& options) : options_(options), lexicon_(options) {}

  const SyntaxOptions& options() const { return options_; }
  const Lexicon& lexicon() const { return lexicon_; }
  void set_fold_case(bool fold) { options_.fold_case = fold; }
  std::string folded(std::string_view name) const;

  // Without `origins`, nodes have no positions.
  void start(core::Statement* statement, const syntax::StatementText* origins);
  core::Expression take_expression();

  // Operands.
  void name(std::string_view token);
  void number(std::string_view token);
  void literal(std::string_view token);
  void omitted(std::string_view token);

  // Operators.
  void unary(std::string_view token);
  void binary(std::string_view token);
  void concatenation(std::string_view token);

  // Lists in brackets.
  void open(std::string_view token);
  void open_chained(std::string_view token);  // Subscripts that follow anything but a name.
  void comma(std::string_view token);
  void close_group(std::string_view token);
  void close_call(std::string_view token);
  void close_subscripts(std::string_view token);

  // A statement's fields, each when it is complete.
  void label(std::string_view token);
  void subject(std::string_view token);
  void pattern(std::string_view token);
  void scan_result(std::string_view token);  // The match so far becomes the subject of another.
  void replacement(std::string_view token);
  void condition(std::string_view token);
  void target(std::string_view token);
  void finish(std::string_view token);

 private:
  // Both are made in place, field by field: clearing or copying one whole is measurably slower.
  struct Operand {
    Operand(core::Kind kind, Position position) {
      node.kind = kind;
      node.position = position;
    }
    core::Expression node;
    int depth = 1;
  };

  struct Waiting {
    Waiting(Operator what, std::size_t first, const char* where) : action(what), first_operand(first), place(where) {}
    Operator action;
    std::size_t first_operand;
    const char* place;
  };

  Position position_of(const char* place) const {
    return origins_ != nullptr ? origins_->position_of(place) : Position{};
  }

  core::Expression& push(core::Kind kind, const char* place);
  void push_binary(Operator action, const char* place);
  void fold_above(int precedence);
  void fold(const Waiting& waiting);
  Waiting close();
  std::vector<core::Expression> take_operands(std::size_t first, int& depth, const char* place);
  void combine(core::Operation operation, char symbol, std::size_t first, const char* place);

  SyntaxOptions options_;
  Lexicon lexicon_;
  std::vector<Operand> operands_;
  std::vector<Waiting> waiting_;
  core::Statement* statement_ = nullptr;
  const syntax::StatementText* origins_ = nullptr;
  int subject_depth_ = 0;  // Of the deeper of the subject and the pattern.
  char condition_ = 0;     // S or F, if the goto being read has one.
};

}  // namespace snobol::snobol4_family
