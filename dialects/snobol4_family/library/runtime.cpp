#include "dialects/snobol4_family/library/runtime.hpp"

#include <array>

#include "common/syntax/syntax_error.hpp"
#include "common/text/utf8.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/snobol4_family/library/parsing_room.hpp"
#include "dialects/snobol4_family/syntax/grammar.hpp"
#include "dialects/snobol4_family/syntax/scanning.hpp"

namespace snobol::snobol4_family {
namespace {

using engine::Keyword;
using engine::Machine;
using engine::Value;

struct NamedKeyword {
  std::string_view name;
  Keyword keyword;
};

constexpr auto standard_keywords = std::to_array<NamedKeyword>({
    {"ANCHOR", Keyword::anchor},
    {"CASE", Keyword::fold_case},
    {"CODE", Keyword::exit_code},
    {"DUMP", Keyword::dump},
    {"ERRLIMIT", Keyword::error_limit},
    {"ERRTEXT", Keyword::error_text},
    {"ERRTYPE", Keyword::error_number},
    {"FNCLEVEL", Keyword::level},
    {"FTRACE", Keyword::function_trace},
    {"FULLSCAN", Keyword::fullscan},
    {"INPUT", Keyword::input},
    {"LASTNO", Keyword::last_number},
    {"MAXLNGTH", Keyword::longest_string},
    {"OUTPUT", Keyword::output},
    {"RTNTYPE", Keyword::return_type},
    {"STCOUNT", Keyword::statement_count},
    {"STFCOUNT", Keyword::failure_count},
    {"STLIMIT", Keyword::statement_limit},
    {"STNO", Keyword::statement_number},
    {"TRACE", Keyword::trace},
    {"TRIM", Keyword::trim},
});

constexpr auto primitive_patterns = std::to_array<NamedOperation>({
    {"ABORT", core::Operation::abort},
    {"ARB", core::Operation::shortest},
    {"BAL", core::Operation::balanced},
    {"FAIL", core::Operation::fail},
    {"FENCE", core::Operation::fence},
    {"REM", core::Operation::rest},
    {"SUCCEED", core::Operation::succeed},
});

std::string first_characters(const StringPolicy& strings) {
  std::string text;
  for (char32_t code = 0; code < 256; ++code)
    strings.utf8 ? utf8::append(text, code) : text.push_back(static_cast<char>(code));
  return text;
}

void define_keywords(Machine& machine) {
  for (const auto& [name, keyword] : standard_keywords) machine.name_keyword(name, keyword);
  for (const auto& [name, operation] : primitive_patterns) {
    const Value pattern = machine.invoke(operation);
    machine.set(name, pattern);
    machine.define_keyword(name, pattern, false);
  }
  machine.define_keyword("ABEND", Value::integer(0), true);
  const Value alphabet = make_unlimited_string(machine, first_characters(machine.policies().strings));
  constexpr std::size_t letter_count = 26;
  machine.define_keyword("ALPHABET", alphabet, false);
  machine.define_keyword("UCASE", alphabet.slice('A', letter_count), false);
  machine.define_keyword("LCASE", alphabet.slice('a', letter_count), false);
}

}  // namespace

Value make_unlimited_string(Machine& machine, std::string_view text) {
  const Value limit = machine.keyword(Keyword::longest_string);
  machine.set_keyword(Keyword::longest_string, Value::integer(std::numeric_limits<std::int32_t>::max()));
  const Value string = machine.make_string(text);
  machine.set_keyword(Keyword::longest_string, limit);
  return string;
}

Runtime::Runtime(Machine& machine, const Parsed& parsed, const SyntaxOptions& syntax)
    : machine_(machine),
      syntax_(syntax.under(machine.policies())),
      last_number_(parsed.program.end.number),
      started_(machine.host().elapsed_milliseconds()) {
  define_keywords(machine);
  define_standard_functions(machine);
  if (const auto* compilation = std::any_cast<Compilation>(&parsed.program.attachment)) {
    syntax_ = compilation->syntax;
    compilation_milliseconds_ = compilation->milliseconds;
    if (!syntax_.swaps_case) start_folding_as_compiled();
    if (!compilation->printed.empty()) machine.files().output()->write(compilation->printed);
  }
  if (syntax.spitbol_operators || syntax_.spitbol_operators) machine.define({"?", 2}, scan_operator.operation);
}

void Runtime::start_folding_as_compiled() {
  machine_.set_keyword(Keyword::fold_case, Value::integer(syntax_.fold_case ? 1 : 0));
}

double Runtime::execution_milliseconds() const { return machine_.host().elapsed_milliseconds() - started_; }

Builder& Runtime::builder() {
  if (!builder_) builder_ = std::make_unique<Builder>(syntax_);
  builder_->set_fold_case(machine_.keyword(Keyword::fold_case).as_integer() != 0);
  return *builder_;
}

std::string Runtime::name_of(Value name) { return builder().folded(machine_.text(name)); }

Value Runtime::compile_expression(std::string_view text) {
  require_room_to_parse(machine_, text);
  try {
    return machine_.compile(parse_expression(text, builder()));
  } catch (const syntax::SyntaxError&) {
    return Value::failure();
  }
}

// The new statements have no lines of their own, so they take the place of the one that compiles them.
Value Runtime::compile_statements(std::string_view text) {
  require_room_to_parse(machine_, text);
  const engine::Location here = machine_.location();
  core::Program block;
  if (here.files != nullptr && here.position.file < here.files->size())
    block.files = {(*here.files)[here.position.file]};
  const Position position = {0, here.position.line, here.position.column};
  try {
    do {  // There are no comments here, and nothing after the last semicolon is no statement.
      const Piece piece = first_piece(text, true);
      if (!compile_piece(piece.text, block, position) || !piece.ends_statement) break;
      text.remove_prefix(piece.text.size() + 1);
    } while (!text.empty());
  } catch (const syntax::SyntaxError& error) {
    note_syntax_error(error, text);
    return Value::failure();
  }
  block.end.position = position;
  block.end.number = syntax_.numbers_end_of_code ? ++last_number_ : last_number_;
  return machine_.compile(std::move(block));
}

void Runtime::note_syntax_error(const syntax::SyntaxError& error, std::string_view /*text*/) {
  machine_.set_keyword(Keyword::error_text, make_unlimited_string(machine_, error.message));
}

// False at an END statement.
bool Runtime::compile_piece(std::string_view text, core::Program& block, Position position) {
  Builder& parser = builder();
  ++last_number_;
  if (text.empty() && !block.statements.empty()) return true;
  if (is_end_label(first_word(text), parser.options().fold_case, parser.options().swaps_case)) return false;
  core::Statement& statement = block.statements.emplace_back();
  statement.position = position;
  statement.number = last_number_;
  parse_statement(text, parser, statement);
  return true;
}

}  // namespace snobol::snobol4_family
