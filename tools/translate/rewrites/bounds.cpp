// Replacement bounds: the whole match is replaced, and what lay outside the bounds is put back.
#include <range/v3/algorithm/find.hpp>

#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

// Whether the variable will hold the text that it stands for in the pattern, which sets it so many times.
bool holds_its_text(const Expression& pattern, const Expression& name, int fillers) {
  bool computed = name.kind != Kind::variable;
  core::for_each_node(pattern, [&](const Expression& node) {
    if (!is_capture(node)) return;
    computed = computed || node.operands.back().kind != Kind::variable;
    fillers -= node.operands.back() == name ? 1 : 0;
  });
  return !computed && fillers == 0;
}

Expression matched_text(Draft& draft, const Expression& pattern, Expression& element) {
  if (element.is(Operation::position)) return {};
  if (element.is_literal() || (element.kind == Kind::variable && holds_its_text(pattern, element, 0))) return element;
  if ((element.is(Operation::capture) || element.is(Operation::back_reference)) &&
      holds_its_text(pattern, element.operands.back(), 1)) {
    return element.operands.back();
  }
  Expression text = draft.temporary();
  element = operate(Operation::capture, element, text);
  return text;
}

}  // namespace

void remove_bounds(Draft& draft) {
  const auto is_bound = [](const Expression& node) {
    return node.is(Operation::replace_from) || node.is(Operation::replace_to);
  };
  for (Statement& statement : draft.program.statements) {
    if (!statement.pattern || !contains(*statement.pattern, is_bound)) continue;
    std::vector<Expression> elements = parts_of(*statement.pattern);
    if (statement.replacement) {
      const auto from = ranges::find(elements, Operation::replace_from, &Expression::operation);
      const auto to = ranges::find(elements, Operation::replace_to, &Expression::operation);
      std::vector<Expression> texts;
      for (auto element = elements.begin(); from != elements.end() && element != from; ++element) {
        texts.push_back(matched_text(draft, *statement.pattern, *element));
      }
      texts.push_back(*statement.replacement);
      for (auto element = to; element != elements.end(); ++element) {
        if (element != to) texts.push_back(matched_text(draft, *statement.pattern, *element));
      }
      statement.replacement = joined(std::move(texts));
    }
    std::erase_if(elements, is_bound);
    statement.pattern = joined(std::move(elements));
  }
}

}  // namespace snobol::translation
