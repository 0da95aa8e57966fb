// Which patterns a strings-only target can write as they are, and the small changes that bring more of them within
// reach.
#include <range/v3/algorithm/all_of.hpp>

#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

constexpr std::size_t most_listed_characters = 12;

bool is_text(const Expression& node) {
  return !contains(node, [](const Expression& inner) {
    return inner.kind == Kind::operation && is_pattern_operation(inner.operation);
  });
}

template <typename Tree>
Tree& shape_of(Tree& element) {
  return element.is(Operation::capture) ? element.operands.front() : element;
}

bool is_filler_element(const Draft& draft, const Expression& element, bool is_first, bool is_last) {
  if (is_text(element) || (is_first && is_zero_position(element))) return true;
  if (element.is(Operation::back_reference)) {
    return draft.can_print(element.operation) &&
           (draft.abilities.computed_back_references || element.operands.front().kind == Kind::variable);
  }
  if (element.is(Operation::alternate)) {
    return draft.can_print(element.operation) && ranges::all_of(element.operands, [](const Expression& choice) {
             return is_text(choice) || choice.is(Operation::back_reference);
           });
  }
  const Expression& shape = shape_of(element);
  if (&shape != &element && !is_name(element.operands.back())) return false;
  const bool is_filler = shape.is(Operation::shortest) || shape.is(Operation::longest) ||
                         shape.is(Operation::balanced) || shape.is(Operation::length) ||
                         (is_last && shape.is(Operation::rest));
  return is_filler && ranges::all_of(shape.operands, is_text) && draft.can_print(shape.operation);
}

void simplify_elements(const Draft& draft, std::vector<Expression>& elements) {
  const std::size_t count = elements.size();
  if (count >= 2 && is_zero_position(elements.back(), Operation::right_position)) {
    Expression& shape = shape_of(elements[count - 2]);
    if (shape.is(Operation::shortest) || shape.is(Operation::longest) || shape.is(Operation::rest)) {
      shape.operation = Operation::rest;
      elements.pop_back();
    }
  }
  // With nothing after it that could fail, a filler stops at the first such character, as a break does.
  for (std::size_t index = elements.size(); index >= 2; --index) {
    Expression& shape = shape_of(elements[index - 2]);
    const Expression& next = elements[index - 1];
    if (shape.is(Operation::break_at) && next.kind == Kind::string && next.text.size() == 1 &&
        shape.operands.front() == next) {
      shape = operate(Operation::shortest);
    }
    if (!shape_of(next).is(Operation::rest)) break;
  }
  for (Expression& element : elements) {
    if (!element.is(Operation::any) || !draft.can_print(Operation::alternate)) continue;
    const std::string set = element.operands.front().kind == Kind::string ? element.operands.front().text : "";
    if (set.size() < 2 || set.size() > most_listed_characters) continue;
    element = operate(Operation::alternate);
    for (const char character : set) element.operands.push_back(core::string(std::string(1, character)));
  }
}

// Without it, a system that scans quickly may give up where the source would go on.
void ask_for_full_scan(Draft& draft) {
  if (draft.source.matching.heuristics || !draft.target.matching.heuristics) return;
  const auto backtracks = [](const Expression& node) {
    return node.is(Operation::alternate) || node.is(Operation::balanced) || node.is(Operation::defer);
  };
  if (contains(draft.program, backtracks))
    draft.setup.push_back(assignment(core::keyword("FULLSCAN"), core::integer(1)));
}

}  // namespace

bool is_written_with_fillers(const Draft& draft, const Expression& pattern) {
  const std::vector<Expression> elements = parts_of(pattern);
  return ranges::all_of(elements, [&](const Expression& element) {
    return is_filler_element(draft, element, &element == &elements.front(), &element == &elements.back());
  });
}

// Whether it matches at the start of any subject in which it matches at all.
bool ignores_anchoring(const Expression& pattern) {
  const std::vector<Expression> elements = parts_of(pattern);
  if (elements.empty() || is_zero_position(elements.front())) return true;
  const auto looks_back = [](const Expression& node) {
    return node.is(Operation::back_reference) ||
           (node.operation >= Operation::abort && node.operation <= Operation::fence) || node.is(Operation::defer) ||
           node.is(Operation::capture_at_once) || node.is(Operation::cursor);
  };
  if (contains(pattern, looks_back)) return false;
  for (const Expression& element : elements) {
    const Expression& shape = shape_of(element);
    if (!shape.is(Operation::length)) {
      return shape.is(Operation::shortest) || shape.is(Operation::longest) ||
             (shape.is(Operation::rest) && &element == &elements.back());
    }
  }
  return true;
}

void simplify_patterns(Draft& draft) {
  if (draft.abilities.typed_values) return;
  for (Statement& statement : draft.program.statements) {
    if (!statement.pattern) continue;
    std::vector<Expression> elements = parts_of(*statement.pattern);
    simplify_elements(draft, elements);
    if (!elements.empty() && is_zero_position(elements.front()) &&
        ignores_anchoring(joined({elements.begin() + 1, elements.end()}))) {
      elements.erase(elements.begin());
    }
    statement.pattern = joined(std::move(elements));
  }
}

void polish_patterns(Draft& draft) {
  if (draft.abilities.typed_values) return ask_for_full_scan(draft);
  const bool always_anchors = draft.target.matching.anchored && !draft.abilities.anchor_mode;
  for (Statement& statement : draft.program.statements) {
    if (!statement.pattern) continue;
    std::vector<Expression> elements = parts_of(*statement.pattern);
    if (always_anchors && !ignores_anchoring(*statement.pattern)) {
      elements.insert(elements.begin(), {operate(Operation::shortest), operate(Operation::replace_from)});
    } else if (always_anchors && !elements.empty() && is_zero_position(elements.front())) {
      elements.erase(elements.begin());
    }
    statement.pattern = joined(std::move(elements));
  }
  remove_bounds(draft);
  for (Statement& statement : draft.program.statements) {
    if (!statement.pattern || draft.abilities.nameless_fillers) continue;
    std::vector<Expression> elements = parts_of(*statement.pattern);
    for (Expression& element : elements) {
      if (element.operation >= Operation::shortest && element.operation <= Operation::length) {
        element = operate(Operation::capture, element, core::variable("#ANY"));
      }
    }
    statement.pattern = joined(std::move(elements));
  }
}

}  // namespace snobol::translation
