// Finds what the variables may hold, by taking in each statement's assignments until none adds anything.
#include <algorithm>
#include <array>
#include <range/v3/algorithm/lower_bound.hpp>

#include "common/translation/analysis/values.hpp"

namespace snobol::translation {
namespace {

constexpr int exact_rounds = 4;  // After these, a bound that still grows jumps to the next of its rungs.
constexpr std::array number_rungs = {0.0, 100.0, 1e3, 1e4, 3e4, 1e6, 8e6, largest_count, unbounded};
constexpr std::array length_rungs = {6.0, 72.0, 126.0, 5e3, unbounded};

template <typename Rungs>
double next_rung(const Rungs& rungs, double bound) {
  return *ranges::lower_bound(rungs, bound);
}

// Never less than it was, or the search would not end.
double widened(double bound, double most) { return std::max(bound, std::min(most, next_rung(number_rungs, bound))); }

// The statements that must be taken in again when a variable has changed.
class Readers {
 public:
  explicit Readers(const std::vector<const Statement*>& statements) {
    for (std::size_t index = 0; index < statements.size(); ++index) {
      contains(*statements[index], [&](const Expression& node) {
        if (node.kind == Kind::variable || node.kind == Kind::call) by_name_[node.text].push_back(index);
        if (node.is(Operation::indirect)) indirect_.insert(index);
        return false;
      });
    }
  }

  std::set<std::size_t> of(const std::set<std::string>& variables) const {
    std::set<std::size_t> readers;
    for (const std::string& variable : variables) {
      const auto found = by_name_.find(variable);
      if (found != by_name_.end()) readers.insert(found->second.begin(), found->second.end());
    }
    return readers;
  }

  const std::set<std::size_t>& indirect() const { return indirect_; }

 private:
  std::map<std::string, std::vector<std::size_t>> by_name_;
  std::set<std::size_t> indirect_;
};

}  // namespace

Values::Values(const Draft& draft) : draft_(draft), largest_(static_cast<double>(draft.source.integers.largest)) {
  const Possible null_value = Possible::text("", 0);
  std::vector<const Statement*> all;
  for (const core::FunctionDeclaration& function : draft.program.functions) {
    parameters_.emplace(function.name, function.parameters);
    variables_.emplace(function.name, null_value);
    for (const std::string& parameter : function.parameters) variables_.emplace(parameter, null_value);
  }
  for (const auto* statements : {&draft.setup, &draft.program.statements}) {
    for (const Statement& statement : *statements) {
      all.push_back(&statement);
      visit_names(statement, [&](const Expression& name, Role role) {
        if (name.kind == Kind::variable && role != Role::label) variables_.emplace(name.text, null_value);
      });
    }
  }
  for (const Association& association : draft.associations) {
    Possible& value = variables_.emplace(association.variable, null_value).first->second;
    if (!association.reader.empty()) value.include(of_call(core::call(association.reader, {})));
  }
  if (!draft.opaque) search(all);
}

// An indirection may read any variable. After the first rounds, those statements wait until the others are settled.
void Values::search(const std::vector<const Statement*>& statements) {
  const Readers readers(statements);
  for (const Statement* statement : statements) take_in(*statement);
  for (bool has_changed = false; has_changed || !changed_.empty();) {
    ++round_;
    has_changed |= !changed_.empty();
    std::set<std::size_t> due = readers.of(std::exchange(changed_, {}));
    if (round_ <= exact_rounds || due.empty()) {
      due.insert(readers.indirect().begin(), readers.indirect().end());
      reaches_.clear();
      has_changed = false;
    }
    for (const std::size_t index : due) take_in(*statements[index]);
  }
}

Possible Values::matched_by(const Expression& pattern, const Possible& subject) const {
  if (is_capture(pattern)) return matched_by(pattern.operands.front(), subject);
  const Operation operation = operation_of(pattern);
  Possible text = subject;
  if (operation == Operation::span || operation == Operation::any)
    text.characters &= of(pattern.operands.front()).characters;
  if (operation == Operation::any || operation == Operation::not_any) return text.part(1, largest_);
  return text.part(operation == Operation::length ? std::max(0.0, as_number(pattern.operands.front()).high) : unbounded,
                   largest_);
}

void Values::take_in(const Statement& statement) {
  const Possible unknown = Possible::any_text();
  if (statement.pattern) {
    take_in_match(*statement.subject, *statement.pattern, statement.replacement ? &*statement.replacement : nullptr);
  } else if (statement.replacement) {
    store(*statement.subject, of(*statement.replacement));
  }
  core::for_each_expression(statement, [&](const Expression& whole) {
    const bool is_pattern = statement.pattern && &whole == &*statement.pattern;
    take_in(whole, is_pattern ? of(*statement.subject) : unknown);
  });
}

void Values::take_in_match(const Expression& subject, const Expression& pattern, const Expression* replacement) {
  if (replacement == nullptr) return;
  const Possible remains = of(subject).part(unbounded, largest_);
  const Possible inserted = of(*replacement);
  Possible result = remains.followed_by(inserted, largest_);
  if (inserted.has_text()) result.prefix.clear();
  if (pattern.kind == Kind::string && inserted.longest <= static_cast<double>(pattern.text.size()) && !result.other) {
    result = result.part(remains.longest, largest_);
  }
  store(subject, result);
}

void Values::take_in(const Expression& node, const Possible& subject) {
  const bool is_pattern = node.is(Operation::concatenate) || node.is(Operation::alternate) || is_capture(node);
  for (const Expression& operand : node.operands) take_in(operand, is_pattern ? subject : Possible::any_text());
  if (is_capture(node)) store(node.operands.back(), matched_by(node.operands.front(), subject));
  if (node.is(Operation::cursor))
    store(node.operands.front(), Possible::integers(0, std::min(largest_, largest_count)));
  if (node.is(Operation::name_of)) store(node.operands.front(), Possible::anything());
  if (node.is(Operation::assign)) store(node.operands.front(), of(node.operands.back()));
  if (node.is(Operation::match_and_replace)) take_in_match(node.operands[0], node.operands[1], &node.operands[2]);
  if (node.kind != Kind::call) return;
  const auto [first, last] = parameters_.equal_range(node.text);
  for (auto definition = first; definition != last; ++definition) {
    for (std::size_t index = 0; index < std::min(node.operands.size(), definition->second.size()); ++index) {
      store(definition->second[index], of(node.operands[index]));
    }
  }
}

void Values::store(const Expression& name, const Possible& value) {
  if (name.kind == Kind::variable) return store(name.text, value);
  if (name.is(Operation::defer)) return store(name.operands.front(), value);
  if (name.kind == Kind::keyword || name.is(Operation::index)) return;
  const Possible computed = name.is(Operation::indirect) ? of(name.operands.front()) : Possible::anything();
  if (widen(stored_indirectly_, value)) changed_.emplace();
  Reach& reach = reach_of(computed);
  if (!widen(reach.stored, value)) return;
  for (const std::string& variable : reach.variables) store(variable, reach.stored);
}

void Values::store(const std::string& variable, const Possible& value) {
  if (widen(variables_[variable], value)) changed_.insert(variable);
}

bool Values::widen(Possible& held, const Possible& value) const {
  Possible wider = held;
  wider.include(value);
  if (wider == held) return false;
  if (round_ >= exact_rounds) {
    if (wider.longest > held.longest && !wider.number) wider.longest = next_rung(length_rungs, wider.longest);
    if (wider.high > held.high) wider.high = widened(wider.high, largest_);
    if (wider.low < held.low) wider.low = -widened(-wider.low, -static_cast<double>(draft_.source.integers.smallest));
  }
  held = std::move(wider);
  return true;
}

}  // namespace snobol::translation
