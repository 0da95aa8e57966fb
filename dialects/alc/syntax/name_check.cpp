#include "dialects/alc/syntax/name_check.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::alc {

void NameCheck::add_line(const syntax::Node& tree, const syntax::StatementText& text) {
  using syntax::Part;
  for (const syntax::Node& field : tree.parts) {
    if (field.is(Part::label)) add(field, text, true);
    const bool has_address = field.is(Part::always) || field.is(Part::success) || field.is(Part::failure) ||
                             (field.is(Part::command) && equal_ignoring_case(field.parts.front().text, ".PUSHJ"));
    for (const syntax::Node& part : field.parts) add(part, text, has_address);
  }
}

void NameCheck::add(const syntax::Node& node, const syntax::StatementText& text, bool is_address) {
  for (const syntax::Node& part : node.parts) add(part, text, false);
  if ((!node.is(syntax::Part::name) && !node.is(syntax::Part::label)) || node.text.starts_with('.')) return;

  const Position position = text.position_of(node.start());
  const std::string name = names_.canonical(node.text);
  const std::string spelling = NamePolicy{.fold_case = names_.fold_case}.canonical(node.text);
  if (!is_address) strings_.emplace(name, position);
  if (!spellings_.insert(spelling).second) return;
  if (const auto [first, added] = first_spellings_.emplace(name, spelling); !added) {
    builder_.parsed().diagnostics.push_back(
        {Severity::warning, position, snobol::format("{} and {} are the same name", spelling, first->second),
         snobol::format("only the first {} characters count; --set name-length=0 makes all count", names_.significant),
         "same-name"});
  }
}

void NameCheck::finish() {
  for (const auto& [name, position] : strings_) {
    if (!builder_.has_label(name)) continue;
    builder_.parsed().diagnostics.push_back(
        {Severity::warning, position, snobol::format("{} is both a string and a label", name),
         "they are kept apart here, but were not on the original system", "same-name"});
  }
}

}  // namespace snobol::alc
