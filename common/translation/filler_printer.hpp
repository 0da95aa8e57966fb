// Prints statements as far as the strings-only languages agree: fillers for captures, a function's name for an
// operation that has one, and a plain name for a back reference. A dialect derives from it for its literals and
// operators.
#pragma once

#include <set>

#include "common/policy/policies.hpp"
#include "common/translation/layout.hpp"
#include "common/translation/trees.hpp"

namespace snobol::translation {

class FillerPrinter {
 public:
  explicit FillerPrinter(std::span<const NamedOperation> functions) : functions_(functions) {}
  FillerPrinter(const FillerPrinter&) = delete;
  FillerPrinter& operator=(const FillerPrinter&) = delete;
  virtual ~FillerPrinter() = default;

  Line line(const Statement& given) const;

 protected:
  virtual std::string literal(const std::string& text) const = 0;

  // An arithmetic operation without parentheses round it.
  virtual std::string arithmetic(const Expression& node) const = 0;

  // Whether an arithmetic operation needs them beside another operand.
  virtual bool concatenation_binds_tighter() const = 0;

  // What stands for position(0), and for an assignment to the keyword ANCHOR.
  virtual std::string anchor() const = 0;
  virtual std::string anchor_mode(bool anchored) const = 0;

  // Anything that can stand wherever a name can.
  virtual std::string element(const Expression& node) const;
  virtual std::string pattern(const Expression& node) const;

  std::string expression(const Expression& node) const;
  bool is_operator(const Expression& node) const;

 private:
  const NamedOperation* function_for(const Expression& node) const;
  std::string call(std::string_view name, const std::vector<Expression>& arguments) const;
  std::string filler(const Expression& shape, const std::string& name) const;

  std::span<const NamedOperation> functions_;
};

}  // namespace snobol::translation
