#include "common/translation/notation.hpp"

#include <map>
#include <stdexcept>

#include "common/syntax/syntax_error.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/notation_grammar.hpp"
#include "common/translation/trees.hpp"

namespace snobol::translation {
namespace {

using syntax::Node;
using syntax::Part;

std::string unescaped(std::string_view quoted) {
  constexpr std::string_view letters = "nrtfv";
  constexpr std::string_view meanings = "\n\r\t\f\v";
  std::string text;
  for (std::size_t place = 1; place + 1 < quoted.size(); ++place) {
    if (quoted[place] != '\\') {
      text += quoted[place];
    } else if (quoted[++place] == 'x') {
      text += static_cast<char>(std::stoi(std::string(quoted.substr(place + 1, 2)), nullptr, 16));
      place += 2;
    } else {
      text += meanings.at(letters.find(quoted[place]));
    }
  }
  return text;
}

std::string owned_name(std::string_view word) {
  if (word.starts_with("^'")) return unescaped(word.substr(1));
  if (word.starts_with('^')) return std::string(word.substr(1));
  return (word.starts_with('!') || word.starts_with('@') ? "" : "#") + std::string(word);
}

Expression noted_operation(std::string_view word, std::vector<Expression> operands) {
  for (auto code = static_cast<int>(Operation::none); code <= static_cast<int>(Operation::label_code); ++code) {
    const auto operation = static_cast<Operation>(code);
    if (core::name_of(operation) != word) continue;
    if (core::operand_count(operation) > 0) operands.resize(static_cast<std::size_t>(core::operand_count(operation)));
    return core::apply(operation, std::move(operands));
  }
  throw syntax::SyntaxError{word.data(), "no such operation"};
}

Expression noted_value(const Node& node) {
  std::vector<Expression> operands;
  const std::size_t first = node.is(Part::call) ? 1 : 0;
  for (std::size_t index = first; index < node.parts.size(); ++index) {
    if (!node.parts[index].is(Part::sign)) operands.push_back(noted_value(node.parts[index]));
  }
  const std::string_view word = node.is(Part::call) ? node.parts.front().text : node.text;
  switch (node.part) {
    case Part::literal: return core::string(unescaped(word));
    case Part::numeral: return core::integer(std::stoll(std::string(word)));
    case Part::indirect: return core::apply(Operation::indirect, std::move(operands));
    case Part::name:
    case Part::call:
      if (is_lower(word.front())) return noted_operation(word, std::move(operands));
      if (word.starts_with('&')) return core::keyword(std::string(word.substr(1)));
      return node.is(Part::name) ? core::variable(owned_name(word)) : core::call(owned_name(word), std::move(operands));
    default: break;
  }
  const Node* sign = node.find(Part::sign);
  if (sign == nullptr) return core::concatenation(std::move(operands));
  constexpr std::array operations = {Operation::add,    Operation::subtract,  Operation::multiply,
                                     Operation::divide, Operation::alternate, Operation::capture};
  return core::apply(operations.at(std::string_view("+-*/|.").find(sign->text)), std::move(operands));
}

Statement noted_statement(std::string_view text) {
  Statement statement;
  for (const Node& field : parse_noted_statement(text).parts) {
    const Expression value = noted_value(field);
    if (field.is(Part::subject)) statement.subject = value;
    if (field.is(Part::pattern)) statement.pattern = value;
    if (field.is(Part::replacement)) statement.replacement = value;
    if (field.is(Part::success) || field.is(Part::always)) statement.on_success = Goto{value};
    if (field.is(Part::failure) || field.is(Part::always)) statement.on_failure = Goto{value};
  }
  return statement;
}

std::string_view take_word(std::string_view& text, std::string_view ends = " ") {
  const std::string_view word = text.substr(0, text.find_first_of(ends));
  text = trim_left(text.substr(std::min(text.size(), word.size() + 1)));
  return word;
}

Routine noted_heading(std::string_view form, std::string_view rest) {
  Routine routine;
  core::FunctionDeclaration& declaration = routine.declaration;
  declaration.entry = declaration.name = owned_name(take_word(rest, "("));
  for (std::string_view list = take_word(rest, ")"); !list.empty();) {
    declaration.parameters.push_back(owned_name(take_word(list, ",")));
  }
  if (form == "function") {
    while (!rest.empty()) declaration.locals.push_back(owned_name(take_word(rest)));
  } else if (form == "missing") {
    routine.form = Routine::Form::missing;
    routine.warnings.emplace_back(rest);
  } else {
    routine.form = form == "macro" ? Routine::Form::macro : Routine::Form::command;
    routine.body.push_back(noted_statement(rest));
  }
  return routine;
}

// A routine's labels are its own: the first is its name, and the others are numbered after it.
void give_own_labels(Routine& routine) {
  std::map<std::string, std::string> labels = {{"#END", std::string(end_label)},
                                               {"#RETURN", std::string(return_label)},
                                               {"#FRETURN", std::string(failure_label)}};
  const std::string stem =
      is_made_up(routine.declaration.name) ? routine.declaration.name : '#' + routine.declaration.name;
  int count = 0;
  for (Statement& statement : routine.body) {
    const bool is_entry = routine.form == Routine::Form::function && &statement == &routine.body.front();
    if (!is_entry && statement.label.empty()) continue;
    const std::string label = is_entry ? stem : snobol::format("{}_{}", stem, ++count);
    labels[std::exchange(statement.label, label)] = label;
  }
  routine.declaration.entry = stem;
  for (auto* statements : {&routine.body, &routine.closing}) {
    for (Statement& statement : *statements) {
      visit_names(statement, [&](Expression& name, Role role) {
        if (role == Role::label && labels.contains(name.text) && !name.text.empty()) name.text = labels[name.text];
      });
    }
  }
}

void read_noted_line(std::string_view line, std::vector<Routine>& routines, std::vector<core::CommentLine>& comments) {
  if (line.starts_with('#')) return;
  if (line.starts_with('*')) return comments.emplace_back(line.substr(1)), void();
  const std::string_view word = take_word(line);
  if (word == "function" || word == "macro" || word == "command" || word == "missing") {
    routines.push_back(noted_heading(word, line));
    routines.back().declaration.comments = std::exchange(comments, {});
  } else if (routines.empty()) {
    throw syntax::SyntaxError{line.data(), "a heading must come first"};
  } else if (word == "warning" || word == "assumes") {
    (word == "warning" ? routines.back().warnings : routines.back().assumptions).emplace_back(line);
  } else if (word == "when") {
    routines.back().condition = noted_statement(line).subject.value_or(Expression{});
  } else if (word == "setup" || word == "closing") {
    (word == "setup" ? routines.back().setup : routines.back().closing).push_back(noted_statement(line));
  } else {
    routines.back().body.push_back(noted_statement(line));
    if (!word.empty()) routines.back().body.back().label = owned_name(word);
  }
}

}  // namespace

std::vector<Routine> read_routines(std::string_view text) {
  std::vector<Routine> routines;
  std::vector<core::CommentLine> comments;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    try {
      if (!trim(line).empty()) read_noted_line(line, routines, comments);
    } catch (const syntax::SyntaxError& error) {
      throw std::logic_error(snobol::format("a routine for translation is faulty: {}: {}", error.message, line));
    }
  }
  for (Routine& routine : routines) give_own_labels(routine);
  return routines;
}

std::string noted_text(std::string_view text) {
  std::string literal = "'";
  for (const char character : text) {
    literal += is_alphanumeric(character) ? std::string(1, character)
                                          : snobol::format("\\x{:02X}", static_cast<unsigned char>(character));
  }
  return literal + '\'';
}

std::string noted_name(std::string_view name) { return '^' + noted_text(name); }

}  // namespace snobol::translation
