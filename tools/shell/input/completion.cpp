#include "tools/shell/input/completion.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/mismatch.hpp>
#include <range/v3/algorithm/sort.hpp>

#include "common/text/characters.hpp"

namespace snobol::shell {
namespace {

bool is_name_character(char character) { return is_alphanumeric(character) || character == '.' || character == '_'; }

std::vector<std::string> keyword_names(engine::Machine& machine) {
  std::vector<std::string> names;
  for (engine::NamedValue& keyword : machine.assignable_keywords()) names.push_back(std::move(keyword.name));
  return names;
}

std::string_view common_start(std::string_view one, std::string_view other) {
  return {one.begin(), ranges::mismatch(one, other).in1};
}

}  // namespace

Completion complete(engine::Machine& machine, std::string_view before) {
  std::size_t start = before.size();
  while (start > 0 && is_name_character(before[start - 1])) --start;
  const std::string_view word = before.substr(start);
  if (start == 0 || word.empty() || is_digit(word.front())) return {"\t"};

  const bool folds = machine.keyword(engine::Keyword::fold_case).as_integer() != 0;
  const std::string wanted = folds ? upper_case(word) : std::string(word);
  std::vector<std::string> choices = before[start - 1] == '&' ? keyword_names(machine) : machine.names();
  std::erase_if(choices, [&](const std::string& name) {
    return !name.starts_with(wanted) || !ranges::all_of(name, is_name_character);
  });
  if (choices.empty()) return {};
  ranges::sort(choices);
  std::string insertion(common_start(choices.front(), choices.back()).substr(word.size()));
  for (char& character : insertion) {
    if (wanted != word && is_upper(character)) character = static_cast<char>(character - 'A' + 'a');
  }
  return {std::move(insertion), std::move(choices)};
}

}  // namespace snobol::shell
