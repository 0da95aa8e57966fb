#include "dialects/spitbol/syntax/messages.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/syntax/options.hpp"
#include "dialects/spitbol/library/error_texts.hpp"

namespace snobol::spitbol {
namespace {

// For a character that can't stand where it does.
int number_for_character(std::string_view rest, bool is_in_brackets) {
  const char next = rest.empty() ? ':' : rest.front();
  if (is_in_brackets && (next == ':' || next == '>' || next == ']')) return 226;
  if (next == ':' || is_blank(next)) return 221;
  if (next == ')') return is_in_brackets ? 229 : 224;
  if (next == '>' || next == ']') return 225;
  if (next == ',') return 223;
  if (next == '[' || next == '<') return 222;
  if (is_alphanumeric(next) || next == '\'' || next == '"' || next == '(') return 220;
  return std::string_view("+-*/^!$.&~?@%#|=").find(next) != std::string_view::npos ? 233 : 230;
}

int number_for_goto(std::string_view rest) {
  if (rest.empty()) return 219;
  if (rest.front() == '(') return 227;
  if (rest.front() == '<' || rest.front() == '[') return 228;
  const bool is_condition = to_upper(rest.front()) == 'S' || to_upper(rest.front()) == 'F';
  return is_condition && trim_left(rest.substr(1)).find_first_of("(<[") == 0 ? 218 : 234;
}

}  // namespace

int number_of_syntax_error(std::string_view message, std::string_view hint, std::string_view rest) {
  namespace family = snobol4_family::message;
  if (message == family::duplicate_label) return 217;
  if (message == family::end) return 215;
  if (message == family::integer || message == family::real) return 231;
  if (message == family::label) return 214;
  if (message == family::unclosed_literal) return 232;
  if (message == family::termination || message == family::subject) return 221;
  if (message == snobol4_family::SyntaxOptions().goto_message) return number_for_goto(rest);
  if (message == "Cannot open INCLUDE file") return 285;
  if (hint.ends_with("subscript")) return 229;
  const bool is_misplaced =
      message == family::binary_operator || message == family::break_character || message == family::illegal_character;
  return is_misplaced ? number_for_character(rest, hint.find("bracket") != std::string_view::npos) : 0;
}

std::string reword_syntax_error(std::string_view message, std::string_view hint, std::string_view rest) {
  const int number = number_of_syntax_error(message, hint, rest);
  return number == 0 ? std::string(message) : snobol::format("error {:03} -- {}", number, error_text(number));
}

std::string describe_listed_error(std::string_view file, std::uint32_t line, std::uint32_t column,
                                  std::string_view message) {
  return snobol::format("{}({},{}) : {}", file, line, column, message);
}

}  // namespace snobol::spitbol
