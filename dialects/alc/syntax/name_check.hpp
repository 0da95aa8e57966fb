// Warns of names that are legal but probably not what was meant.
#pragma once

#include <map>
#include <set>

#include "common/lowering/program_builder.hpp"
#include "common/syntax/tree.hpp"

namespace snobol::alc {

class NameCheck {
 public:
  NameCheck(const NamePolicy& names, lowering::ProgramBuilder& builder) : names_(names), builder_(builder) {}

  // Warns of each spelling that is the same name as an earlier, different one.
  void add_line(const syntax::Node& tree, const syntax::StatementText& text);

  // Warns of each string that has a label's name, which the assembler couldn't have told apart.
  void finish();

 private:
  void add(const syntax::Node& node, const syntax::StatementText& text, bool is_address);

  const NamePolicy& names_;
  lowering::ProgramBuilder& builder_;
  std::set<std::string> spellings_;
  std::map<std::string, std::string> first_spellings_;
  std::map<std::string, Position> strings_;
};

}  // namespace snobol::alc
