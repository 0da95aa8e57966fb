// Several statements in place of one. The first gets its label and comments, and all share its place and its failure.
#pragma once

#include "common/translation/draft.hpp"

namespace snobol::translation {

class Expansion {
 public:
  Expansion(Draft& draft, const Statement& original);

  // Where the original goes when it fails.
  Goto failure();
  std::string new_label() { return draft_.fresh("L"); }

  // A statement with gotos of its own, or whose failure doesn't matter.
  void add(Statement statement, std::optional<Goto> on_success = {}, std::optional<Goto> on_failure = {});
  void jump(const Goto& target) { add({}, target, target); }
  void label(std::string name) { add({.label = std::move(name)}); }

  // A statement whose failure is the original's.
  void step(Statement statement) { add(std::move(statement), {}, failure()); }

  // A new variable that is given the value now.
  Expression keep(Expression value);

  // Ends with a statement that has the original's gotos.
  std::vector<Statement> finish(Statement last = {});

 private:
  Draft& draft_;
  Statement original_;
  std::string after_;
  std::vector<Statement> statements_;
};

}  // namespace snobol::translation
