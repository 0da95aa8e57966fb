#include "dialects/spitbol/library/runtime.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/external/externals.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/snobol4_family/syntax/grammar.hpp"
#include "dialects/spitbol/library/errors.hpp"
#include "dialects/spitbol/syntax/messages.hpp"

namespace snobol::spitbol {
namespace {

using engine::Keyword;
using engine::Machine;
using engine::Value;

// It is told of an assignment once that has been made, and undoes it.
class Protector final : public engine::Sink {
 public:
  Protector(std::string_view variable, core::Operation pattern) : variable_(variable), pattern_(pattern) {}

  void write(Machine& machine, Value /*value*/) override {
    machine.set(swapped_case(variable_), machine.invoke(pattern_));
    raise_error(42);
  }

 private:
  std::string_view variable_;
  core::Operation pattern_;
};

void protect_patterns(Machine& machine) {
  using enum core::Operation;
  constexpr std::array patterns = {abort, shortest, balanced, fail, fence, rest, succeed};
  for (std::size_t index = 0; index < patterns.size(); ++index) {
    const std::string_view variable = protected_variables[index];
    machine.associate_output(snobol4_family::make_unlimited_string(machine, variable),
                             std::make_shared<Protector>(variable, patterns[index]));
  }
}

void define_own_keywords(Machine& machine) {
  machine.name_keyword("", Keyword::failure_count);
  machine.name_keyword("FILE", Keyword::file);
  machine.name_keyword("LINE", Keyword::line);
  machine.name_keyword("LASTFILE", Keyword::last_file);
  machine.name_keyword("LASTLINE", Keyword::last_line);
  machine.define_keyword("COMPARE", Value::integer(0), true);
  machine.define_keyword("PROFILE", Value::integer(0), true);
  machine.allow_assignment(Keyword::error_number);
  machine.allow_assignment(Keyword::error_text);
  machine.set_keyword(Keyword::trim, Value::integer(1));
  machine.set_keyword(Keyword::statement_limit, Value::integer(std::numeric_limits<std::int32_t>::max()));
  machine.set_keyword(Keyword::fatal_limit, Value::integer(-1));
}

}  // namespace

Runtime::Runtime(Machine& machine, const Parsed& parsed, const snobol4_family::SyntaxOptions& syntax)
    : snobol4_family::Runtime(machine, parsed, syntax),
      channels_(machine),
      reports_(machine, parsed.program),
      profile_(machine) {
  define_own_keywords(machine);
  protect_patterns(machine);
  define_definitions(machine);
  define_conversions(machine);
  define_sorting(machine);
  define_system_functions(machine);
  define_debugging(machine);
  for (std::string& name : machine.names()) {
    if (machine.is_function(name)) system_functions_.insert(std::move(name));
  }
  machine.define({unexpected_failure_function, 0,
                  [](Machine& /*machine*/, engine::Arguments /*arguments*/) -> Value { raise_error(35); }});
  start_folding_as_compiled();
}

void Runtime::check_definable(std::string_view function) {
  if (system_functions_.contains(builder().folded(function)))
    raise_error(248, snobol::format("{} is built in", function));
}

void Runtime::explain_bad_expression(std::string_view text) {
  try {
    snobol4_family::parse_expression(text, builder());
  } catch (const syntax::SyntaxError& error) {
    note_syntax_error(error, text);
  }
}

void Runtime::note_syntax_error(const syntax::SyntaxError& error, std::string_view text) {
  const std::string_view rest = text.substr(std::min(text.size(), static_cast<std::size_t>(error.place - text.data())));
  const int number = number_of_syntax_error(error.message, error.hint, rest);
  const ErrorWording wording = numbered_wording(number == 0 ? 213 : number);
  if (machine().keyword(Keyword::error_limit).as_integer() != 0)
    throw engine::Exception{Fault::erroneous_statement, {}, wording};
  machine().set_keyword(Keyword::error_number, Value::integer(wording.number));
  machine().set_keyword(Keyword::error_text, snobol4_family::make_unlimited_string(machine(), wording.text));
}

// A handler is given a few statements beyond the limit, in which to raise it.
ErrorWording Runtime::word_error(const engine::Error& error, const engine::Attempt& attempt) {
  constexpr std::int64_t statements_for_handler = 10;
  if (error.fault == Fault::statement_limit) {
    const std::int64_t limit = machine().keyword(Keyword::statement_limit).as_integer();
    machine().set_keyword(Keyword::statement_limit, Value::integer(limit + statements_for_handler));
  }
  return exact_wording(machine(), error, attempt);
}

void Runtime::check_keyword(std::string_view name, Value value) {
  constexpr std::int64_t least_string_limit = 1024;
  constexpr std::int64_t largest_setting = std::int64_t{1} << 24;
  if (!value.is_integer() || name == "STLIMIT") return;
  const std::int64_t number = value.as_integer();
  if (number < 0 || (number > largest_setting && name != "MAXLNGTH")) raise_error(210);
  if (name == "FULLSCAN" && number == 0) raise_error(274);
  if (name == "MAXLNGTH" && number < least_string_limit) raise_error(287);
  if (name == "PROFILE" && number > 2) raise_error(210);
  if (name == "PROFILE") profile_.set_mode(number);
  if (name == "DUMP" && number != 0) machine().remember_statements();
  if (name == "ERRTYPE") raise_own_error(static_cast<int>(number));
}

// A number that has no text of its own takes the one in &ERRTEXT. The engine needs some text, if only a blank.
void Runtime::raise_own_error(int number) {
  ErrorWording wording = numbered_wording(number);
  own_error_text_ = machine().text(machine().keyword(Keyword::error_text));
  if (wording.text.empty()) wording.text = own_error_text_.empty() ? std::string_view(" ") : own_error_text_;
  throw engine::Exception{Fault::unsupported, {}, wording};
}

std::string Runtime::describe_error(const engine::Outcome& outcome) {
  const ErrorWording& wording = outcome.error.wording;
  return snobol::format("error {:03} -- {}, in statement {}", wording.number, wording.text, outcome.location.statement);
}

void Runtime::finish(const engine::Outcome& outcome) {
  profile_.print();
  reports_.dump(machine().keyword(Keyword::dump).as_integer(), outcome.kind == engine::Outcome::Kind::ended);
  snobol4_family::close_handles(machine());
}

}  // namespace snobol::spitbol
