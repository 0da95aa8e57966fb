// Lowers one statement's syntax tree to the core program, as far as the strings-only languages agree: operators are
// folded by a precedence table, fillers become captures, and names that a filler sets become back references. A
// dialect derives from it for the rest. What the grammar let through but has no meaning throws a SyntaxError.
#pragma once

#include <span>

#include "common/core/program.hpp"
#include "common/policy/policies.hpp"
#include "common/syntax/statement_text.hpp"
#include "common/syntax/syntax_error.hpp"
#include "common/syntax/tree.hpp"

namespace snobol::lowering {

struct BinaryOperator {
  std::string_view sign;
  core::Operation operation;
  int precedence;  // The higher binds tighter. All group from the left.
};

struct OperatorTable {
  std::span<const BinaryOperator> binary;
  int concatenation;  // Its precedence.
};

class TreeLowering {
 public:
  TreeLowering(const syntax::StatementText& text, const NamePolicy& names, OperatorTable operators)
      : text_(text), names_(names), operators_(operators) {}
  TreeLowering(const TreeLowering&) = delete;
  TreeLowering& operator=(const TreeLowering&) = delete;
  virtual ~TreeLowering() = default;

  // The subject, pattern, replacement and gotos.
  core::Statement statement(const syntax::Node& tree) const;

 protected:
  // Why a name is needed.
  enum class Use { assignment, filler, label };

  virtual core::Expression value(const syntax::Node& node) const;

  // For a node that stands where a name must, and is neither a plain nor an indirect one.
  virtual core::Expression unusual_name(const syntax::Node& node, Use use) const = 0;

  core::Expression name(const syntax::Node& node, Use use) const;
  core::Expression fold(std::span<const syntax::Node> items) const;
  std::string spelling(const syntax::Node& node) const { return names_.canonical(node.text); }
  Position position(const syntax::Node& node) const { return text_.position_of(node.start()); }
  core::Expression apply(core::Operation operation, const syntax::Node& node,
                         std::vector<core::Expression> operands = {}) const;

 private:
  class FillerNames;

  core::Expression call(const syntax::Node& node) const;
  core::Expression fold_from(std::span<const syntax::Node>& items, int lowest) const;
  core::Expression pattern(const syntax::Node& node) const;
  core::Expression pattern_element(const syntax::Node& node, bool last, FillerNames& set) const;
  core::Expression filler(const syntax::Node& node, bool last, FillerNames& set) const;

  const syntax::StatementText& text_;
  const NamePolicy& names_;
  OperatorTable operators_;
};

}  // namespace snobol::lowering
