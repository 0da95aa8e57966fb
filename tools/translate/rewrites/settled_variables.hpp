// The variables that a program sets up before it first branches or calls, and never changes again.
#pragma once

#include <map>
#include <set>

#include "common/translation/draft.hpp"

namespace snobol::translation {

inline bool assigns_variable(const Statement& statement) {
  return statement.replacement && !statement.pattern && statement.subject->kind == Kind::variable;
}

class SettledVariables {
 public:
  explicit SettledVariables(const Draft& draft);

  // Whether its one assignment comes at the start, before anything reads it.
  bool is_set_at_start(const std::string& name) const { return first_values_.contains(name); }

  // Whether, besides, the assignment can only be reached once.
  bool is_set_once(const std::string& name) const { return is_set_at_start(name) && first_values_.at(name).is_once; }

  // Whether an expression has the same value whenever it is evaluated, and whether that is always some text.
  bool is_settled(const Expression& value) const;
  bool is_never_null(const Expression& value) const;

  bool has_computed_names() const { return has_computed_names_; }

  // Whether the program computes names, and spells this one in a literal.
  bool may_be_computed(const std::string& name) const { return has_computed_names_ && literals_.contains(name); }

 private:
  struct FirstValue {
    bool is_once;
    bool is_settled;
    bool is_never_null;
  };

  void count_stores(const Draft& draft);
  void follow_start(const Draft& draft);
  const FirstValue* first_value_of(const Expression& variable) const;

  std::map<std::string, int> stores_;
  std::map<std::string, FirstValue> first_values_;
  std::set<std::string> literals_;
  bool has_computed_names_ = false;
  bool has_computed_stores_ = false;
};

}  // namespace snobol::translation
