// What each variable of a program may hold, wherever and whenever it is read.
//
// One thing is assumed and not proved: that a count which moves in steps of one or two stays within a thousand
// million of zero.
#pragma once

#include <map>

#include "common/translation/analysis/possible.hpp"
#include "common/translation/draft.hpp"

namespace snobol::translation {

constexpr double largest_count = 1e9;

class Values {
 public:
  explicit Values(const Draft& draft);

  // What the comparisons earlier in a concatenation have shown of its variables.
  using Guards = std::map<std::string, Possible>;
  void learn(const Expression& part, Guards& guards) const;

  Possible of(const Expression& expression, const Guards& guards = {}) const;

  // Its values when it is read as a number.
  Possible as_number(const Expression& expression, const Guards& guards = {}) const;

  // An arithmetic operation's results, before any check of their range.
  Possible unchecked(Operation operation, const std::vector<Expression>& operands, const Guards& guards) const;

  // Whether a computed name may be this one, by the source's rules for names.
  bool may_name(const Possible& computed, std::string_view name) const;

  // Whether the program may read or assign the variable, by its name or by one that it computes.
  bool is_used(const std::string& variable) const;

  // Whether two variables or indirections may be the same variable.
  bool may_alias(const Expression& one, const Expression& other) const;

 private:
  Operation operation_of(const Expression& node) const;
  Possible of_variable(const std::string& name) const;
  Possible of_call(const Expression& call) const;
  Possible of_operation(Operation operation, const Expression& node, const Guards& guards) const;
  Possible of_indirection(const Expression& name) const;
  Possible matched_by(const Expression& pattern, const Possible& subject) const;

  // The variables that one computed name may reach, and all that they hold.
  struct Reach {
    Possible computed;
    std::vector<std::string> variables = {};
    Possible held = {};
    Possible stored = {};  // What has been passed on to each of them.
  };
  Reach& reach_of(const Possible& computed) const;

  void search(const std::vector<const Statement*>& statements);
  void take_in(const Statement& statement);
  void take_in(const Expression& node, const Possible& subject);
  void take_in_match(const Expression& subject, const Expression& pattern, const Expression* replacement);
  void store(const Expression& name, const Possible& value);
  void store(const std::string& variable, const Possible& value);
  bool widen(Possible& held, const Possible& value) const;  // True if that changed it.

  const Draft& draft_;
  double largest_;
  std::map<std::string, Possible> variables_;
  std::multimap<std::string, std::vector<std::string>> parameters_;
  Possible stored_indirectly_;
  int round_ = 0;
  std::set<std::string> changed_;  // In this round. The null name stands for what is stored indirectly.
  mutable std::vector<Reach> reaches_;
};

}  // namespace snobol::translation
