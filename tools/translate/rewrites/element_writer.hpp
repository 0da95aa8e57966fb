// Writes simple statements that do what one element of a pattern does.
#pragma once

#include "common/translation/expansion.hpp"

namespace snobol::translation {

class ElementWriter {
 public:
  ElementWriter(Draft& draft, const Statement& original) : draft_(draft), out_(draft, original) {}

  // How far the match has come.
  struct Match {
    Expression rest;
    std::vector<Expression> taken;  // All the text before that.
    Goto retry;
  };

  static Expression number(std::int64_t value) { return core::integer(value); }
  static Expression one_character() { return operate(Operation::length, number(1)); }
  static Expression into(Expression shape, Expression name) {
    return operate(Operation::capture, std::move(shape), std::move(name));
  }
  static Expression size_of(Expression text) { return operate(Operation::size, std::move(text)); }
  static Statement holds(Expression set, Expression character) {
    return matching(std::move(set), std::move(character));
  }

 protected:
  Expression temporary() { return temporaries_.emplace_back(draft_.temporary()); }

  static Match advanced(const Match& before, Expression rest, Expression text, const std::optional<Goto>& retry = {});
  static Expression text_between(const Match& before, const Match& after);
  Match require(const Match& at, Statement test, bool must_fail = false);
  Match text(const Match& at, const Expression& value);
  Match counted(const Match& at, Expression count);
  Match up_to(const Match& at, const Expression& end, const Expression& start);
  // Starts a text that grows a character at a time.
  Match growing(const Match& at, const std::optional<Goto>& retry = {});
  Match shortest(const Match& at);
  Match longest(const Match& at);
  Match balanced(const Match& at);
  // With `extends`, going back to a break passes the character at which it stopped, and breaks again.
  Match run_of(const Match& at, const Expression& set, bool of_members, bool extends = false);

  Draft& draft_;
  Expansion out_;
  std::vector<Expression> temporaries_;
};

}  // namespace snobol::translation
