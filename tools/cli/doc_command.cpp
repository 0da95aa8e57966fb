#include "common/text/format.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/dialect_choice.hpp"
#include "tools/reference/markdown.hpp"
#include "tools/reference/text.hpp"

namespace snobol::cli {
namespace {

// A control line's name, such as -INCLUDE, would be taken for options.
std::string take_control_names(std::vector<std::string>& words) {
  std::string names;
  std::erase_if(words, [&](const std::string& word) {
    const bool is_name = word.size() > 2 && word[0] == '-' && word[1] != '-';
    if (is_name) names += word + ' ';
    return is_name;
  });
  return names;
}

std::string hint_of_other_dialects(const DialectRegistry& dialects, std::string_view words) {
  std::string others;
  for (const Dialect* dialect : dialects.all()) {
    if (reference::Reference(*dialect).search(words).empty()) continue;
    others += snobol::format("{}--dialect {}", others.empty() ? "" : " or ", dialect->name());
  }
  return others.empty() ? "hint: `snobol doc` lists the entries\n" : snobol::format("hint: try {}\n", others);
}

std::string markdown_of(const reference::Reference& book, std::string_view words) {
  if (words.empty()) return reference::markdown_page(book);
  std::string text;
  for (const reference::Entry* entry : book.search(words)) {
    text += (text.empty() ? "" : "\n") + reference::as_markdown(*entry, book.dialect_name());
  }
  return text;
}

}  // namespace

int doc_command(Command& command) {
  std::string dialect_name;
  bool markdown = false;
  Options options("snobol doc [--dialect D] [--markdown] [NAME]",
                  "Explains a function, keyword, operator, statement or error, with an example. Without NAME, lists "
                  "them.");
  options.text("--dialect", "D", dialect_name, "The dialect; by default snobol4");
  options.flag("--markdown", markdown, "Write Markdown; without NAME, the dialect's whole page");
  options.footer("Examples: snobol doc span; snobol doc '&anchor'; snobol doc '$'; snobol doc 24; snobol doc errors");
  std::string words = take_control_names(command.words);
  for (const std::string& word : command.parse(options)) words += word + ' ';
  if (!words.empty()) words.pop_back();

  const reference::Reference book(choose_dialect(command, dialect_name, "", false));
  for (const std::string& problem : book.problems()) {
    print_error(snobol::format("snobol: warning: in the reference of {}, {}\n", book.dialect_name(), problem));
  }
  const reference::Answer answer = reference::look_up(book, words);
  if (!answer.found) {
    print_error(snobol::format("snobol: {}{}", answer.text, hint_of_other_dialects(command.dialects, words)));
    return 1;
  }
  const std::string page = markdown ? markdown_of(book, words) : "";
  print(page.empty() ? answer.text : page);
  return 0;
}

}  // namespace snobol::cli
