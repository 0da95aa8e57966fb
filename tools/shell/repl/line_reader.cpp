#include "tools/shell/repl/line_reader.hpp"

#include "common/text/format.hpp"
#include "tools/check/survey.hpp"
#include "tools/check/text.hpp"
#include "tools/check/typed_text.hpp"

namespace snobol::shell {

using check::leading_word;

LineReader::LineReader(Session& session, const Transcript& transcript)
    : session_(session),
      transcript_(transcript),
      language_(session.dialect(), session.policies(), {}, session.machine()) {}

bool LineReader::is_comment(std::string_view line) const {
  const Parsed parsed = language_.parse(line);
  return !has_errors(parsed.diagnostics) && parsed.program.statements.empty();
}

bool LineReader::is_expression(std::string_view text) const {
  const std::optional<core::Statement> statement = language_.statement_in(snobol::format(" X = {}", text));
  return statement && statement->replacement && !statement->on_success && !statement->on_failure;
}

bool LineReader::is_whole(const std::string& text) const {
  return language_.accepts(text) || language_.accepts(' ' + text) ||
         is_expression(std::string_view(text).substr(text.starts_with('=') ? 1 : 0));
}

// It ends in an operator or a comma, or inside brackets.
bool LineReader::breaks_off(const std::string& text) const {
  const std::string code = check::without_literals(trim_right(text));
  const bool is_open = std::count(code.begin(), code.end(), '(') > std::count(code.begin(), code.end(), ')');
  return !code.empty() && (is_open || check::is_one_of(code.back(), "+-*/|,.$")) && !is_whole(text);
}

bool LineReader::has_continuation_mark(std::string_view line) const {
  const bool has_marks = language_.style().continuation_mark == "+" || language_.style().continuation_mark == ".";
  return has_marks && line.size() > 1 &&
         (line.front() == '.' || line.starts_with(language_.style().continuation_mark)) && is_blank(line[1]);
}

// A statement that reads input takes the next line of a script as its data, whatever that starts with.
bool LineReader::continues_in_script(const std::string& text) {
  const std::optional<std::string> next = session_.input().peek();
  if (!next || !has_continuation_mark(*next)) return false;
  const std::string_view verb = session_.policies().input_output.input_verb;
  return !is_whole(text) || verb.empty() || upper_case(check::without_literals(text)).find(verb) == std::string::npos;
}

Typed LineReader::read() {
  Typed typed = session_.read(transcript_.is_in_body() ? "+" : "?");
  std::string& text = typed.text;
  if (has_continuation_mark(text)) {
    session_.complain("the line before has been taken as it was; to continue a line, end it with \\");
    return {Typed::Kind::line, std::string(language_.style().comment_mark)};
  }
  const bool is_command = !command_in(text).empty() || (text.size() > 1 && text.front() == ':' && is_letter(text[1]));
  while (typed.kind == Typed::Kind::line && !is_command && !is_comment(text)) {
    const bool has_backslash = trim_right(text).ends_with('\\');
    if (!has_backslash && !(session_.is_terminal() ? breaks_off(text) : continues_in_script(text))) break;
    if (has_backslash) text.erase(text.rfind('\\'));
    Typed more = session_.read("...");
    if (more.kind == Typed::Kind::interrupt) return more;
    if (trim(more.text).empty()) break;
    const std::string code = check::without_literals(text);
    const bool is_in_literal =
        std::count_if(code.begin(), code.end(), [](char one) { return check::is_one_of(one, "'\""); }) % 2 == 1;
    text += is_in_literal ? more.text : ' ' + more.text.substr(has_continuation_mark(more.text) ? 1 : 0);
  }
  return typed;
}

std::string LineReader::command_in(std::string_view line) const {
  const std::string word = upper_case(leading_word(trim_left(line)));
  const std::string_view rest = trim(trim_left(line).substr(word.size()));
  if (transcript_.expects_label(word)) return {};
  if (word == "QUIT" || word == "EXIT") return rest.empty() ? word : "";
  const bool is_statement =
      rest.size() > 2 && (rest.find('=') != std::string_view::npos || (rest.ends_with(')') && !rest.ends_with("()")));
  return word == "HELP" && !is_statement ? word : "";
}

// Such a line could have a label, but its first word has a value, and the rest would change nothing.
bool LineReader::starts_with_variable(const std::string& line) {
  const std::optional<core::Statement> statement = language_.statement_in(line);
  if (!statement || statement->label.empty() || transcript_.expects_label(statement->label) || transcript_.is_in_body())
    return false;
  if (statement->replacement || statement->on_success || statement->on_failure) return false;
  const std::string_view word = leading_word(line);
  if (!statement->subject && word.size() < line.size()) return false;
  const bool is_operand = check::is_numeral(word) ? !statement->subject : !session_.machine().get(word).is_null();
  if (is_operand && (!statement->subject || statement->subject->kind != core::Kind::call || statement->pattern))
    return true;
  if (!statement->subject && word.find_first_of(is_digit(word.front()) ? "+-*/^" : "+*/^") != std::string_view::npos)
    return true;
  if (!statement->subject && session_.is_terminal())
    session_.remark(snobol::format("{} has no value, and is taken as a label", word));
  return false;
}

Meaning LineReader::meaning_of(const std::string& line) {
  if (trim(line).empty()) return Meaning::as_typed;
  if (line.size() > 1 && line.front() == '-' && is_digit(line[1]))
    return Meaning::expression;  // No control line starts so.
  const bool lacks_blank = check::needs_leading_blank(language_, line) ||
                           (!language_.style().ends_label_with_colon && starts_with_variable(line));
  const Meaning as_statement = lacks_blank ? Meaning::unindented_statement : Meaning::as_typed;
  if (transcript_.is_in_body() || (!lacks_blank && language_.accepts(line))) return as_statement;
  const std::optional<core::Statement> statement = language_.statement_in(lacks_blank ? ' ' + line : line);
  if (statement && (statement->pattern || statement->replacement || statement->on_success || statement->on_failure))
    return as_statement;
  const auto defines = [&](const core::Expression& node) {
    return node.kind == core::Kind::call && session_.machine().rebinds(node.text) == engine::Builtin::Rebinds::function;
  };
  if (statement && check::has_node(*statement, defines)) return as_statement;
  return is_expression(line) && check::without_literals(line).find(';') == std::string::npos ? Meaning::expression
                                                                                             : as_statement;
}

}  // namespace snobol::shell
