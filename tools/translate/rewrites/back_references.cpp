// A back reference becomes an unevaluated read of a variable that its filler assigns as soon as it matches.
#include <range/v3/algorithm/none_of.hpp>

#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

class ReferenceResolver {
 public:
  ReferenceResolver(Draft& draft, const Renaming& renaming) : draft_(draft), renaming_(renaming) {}

  void visit(Expression& node) {
    if (node.is(Operation::capture)) fillers_.push_back({&node});
    if (node.is(Operation::back_reference)) replace(node, resolved(node.operands.front()));
  }

 private:
  struct Filler {
    Expression* capture;
    std::optional<Expression> text = {};  // The variable that has what it matched.
    std::optional<Expression> name = {};  // The one that has its computed name.
  };

  const Expression& text_of(Filler& filler) {
    if (!filler.text) {
      filler.text = draft_.temporary();
      Expression& shape = filler.capture->operands.front();
      shape = operate(Operation::capture_at_once, shape, *filler.text);
    }
    return *filler.text;
  }

  Expression spelled(const Expression& variable) { return core::string(renaming_.variable(draft_, variable.text)); }

  Expression name_of(Filler& filler) {
    Expression& target = filler.capture->operands.back();
    if (target.kind == Kind::variable) return spelled(target);
    if (!filler.name) {
      filler.name = draft_.temporary();
      target.operands.front() = operate(Operation::assign, *filler.name, target.operands.front());
    }
    return *filler.name;
  }

  // Where a name is computed, which variable to read is settled as the pattern is built.
  Expression resolved(const Expression& reference) {
    const bool is_plain = reference.kind == Kind::variable;
    const Expression name = is_plain ? spelled(reference) : draft_.temporary();
    std::vector<Expression> choices;
    std::optional<Expression> certain;
    for (auto filler = fillers_.rbegin(); filler != fillers_.rend() && !certain; ++filler) {
      const Expression& target = filler->capture->operands.back();
      if (is_plain && target.kind == Kind::variable) {
        if (target.text == reference.text) certain = text_of(*filler);
      } else {
        choices.push_back(joined({verb("SAME_NAME", name, name_of(*filler)), spelled(text_of(*filler))}));
      }
    }
    if (choices.empty()) return certain ? operate(Operation::defer, *certain) : reference;
    std::vector<Expression> parts;
    if (!is_plain) parts.push_back(setting(name, reference.operands.front()));
    if (!certain) {
      certain = draft_.temporary();
      parts.push_back(setting(*certain, is_plain ? reference : operate(Operation::indirect, name)));
    }
    choices.push_back(spelled(*certain));
    const Expression holder = draft_.temporary();
    parts.push_back(setting(holder, core::apply(Operation::select, std::move(choices))));
    parts.push_back(operate(Operation::defer, operate(Operation::indirect, holder)));
    return joined(std::move(parts));
  }

  Draft& draft_;
  const Renaming& renaming_;
  std::vector<Filler> fillers_;
};

}  // namespace

// A front end takes any name after a computed filler for a possible back reference.
void prune_back_references(Draft& draft, const Values& values) {
  for (Statement& statement : draft.program.statements) {
    if (!statement.pattern) continue;
    std::vector<Expression> set;
    visit_nodes(*statement.pattern, [&](Expression& node) {
      if (node.is(Operation::capture)) set.push_back(node.operands.back());
      if (!node.is(Operation::back_reference)) return;
      const auto is_meant = [&](const Expression& name) { return values.may_alias(name, node.operands.front()); };
      if (ranges::none_of(set, is_meant)) replace(node, node.operands.front());
    });
  }
}

void resolve_back_references(Draft& draft, const Renaming& renaming, Expression& pattern) {
  ReferenceResolver resolver(draft, renaming);
  visit_nodes(pattern, [&](Expression& node) { resolver.visit(node); });
}

}  // namespace snobol::translation
