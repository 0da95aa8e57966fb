// Translation out of a SNOBOL4 dialect and into it. Each dialect describes itself with a Member.
#pragma once

#include "common/translation/draft.hpp"

namespace snobol::snobol4_family {

constexpr std::string_view family_name = "SNOBOL4";

struct Member {
  std::span<const NamedOperation> functions = {};    // As in its policies.
  std::vector<std::string_view> own_functions = {};  // Those that not every member has, likewise the keywords.
  std::vector<std::string_view> own_keywords = {};
  std::vector<std::string_view> reserved_functions = {};  // Names that other systems for this dialect keep.
  std::string_view error_variable = {};                   // It writes to standard error.
  bool extended_syntax = false;             // Assignment, matching and selection in expressions; chained subscripts.
  std::string_view exclamation_mark = "^";  // The operator for which `!` is another spelling.
  std::string_view library = {};
  translation::Abilities abilities = {};  // Those in which members differ; the rest are filled in.
};

class MemberSupport final : public translation::Support, private translation::Printer {
 public:
  explicit MemberSupport(Member member);

  void explain(translation::Draft& draft) const override;
  const translation::Printer* printer() const override { return this; }

 private:
  translation::Abilities abilities() const override;
  std::string_view library() const override { return library_; }
  bool can_quote(std::string_view text) const override;
  core::Expression definition(const core::FunctionDeclaration& function) const override;
  std::string print(const translation::Page& page) const override;

  Member member_;
  std::string library_;
};

// The two ways of explaining a program: to another member, and to a dialect that has only strings.
void explain_within_family(translation::Draft& draft, const Member& member, const translation::Abilities& own);
void explain_as_strings(translation::Draft& draft, const Member& member, const translation::Abilities& own);

// Parts that both ways use.
std::optional<core::FunctionDeclaration> read_definition(const translation::Draft& draft, const core::Expression& call);
std::optional<std::string> written_name(const translation::Draft& draft, const core::Expression& argument);

}  // namespace snobol::snobol4_family
