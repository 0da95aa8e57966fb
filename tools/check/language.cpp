#include "tools/check/language.hpp"

#include "common/dialect/defaults.hpp"
#include "common/text/format.hpp"
#include "engine/public/memory_host.hpp"

namespace snobol::check {
namespace {

// The mark that opens the program's first literal; 0 if it has none.
char first_quote(const SourceFiles& files, std::string_view comment_mark) {
  if (files.empty()) return 0;
  const SourceFile& source = *files.front();
  for (std::uint32_t number = source.first_line(); number <= source.last_line(); ++number) {
    const std::string_view line = source.line(number);
    const std::size_t place = line.find_first_of("'\"");
    if (place != std::string_view::npos && (comment_mark.empty() || !line.starts_with(comment_mark)))
      return line[place];
  }
  return 0;
}

bool is_command(std::string_view verb) { return verb.starts_with('.'); }

}  // namespace

Language::Language(const Dialect& dialect, Policies policies, const core::Program& program)
    : dialect_(&dialect), policies_(std::move(policies)) {
  reserve_end_by_default(policies_);
  engine::MemoryHost host;
  const std::unique_ptr<engine::Machine> machine = engine::Machine::create(host, policies_);
  machine->start(dialect, {.program = {.attachment = program.attachment}});
  words_ = engine::vocabulary_of(*machine);
  learn_style(program.files);
}

Language::Language(const Dialect& dialect, Policies policies, const SourceFiles& files, engine::Machine& machine)
    : dialect_(&dialect), policies_(std::move(policies)), words_(engine::vocabulary_of(machine)) {
  reserve_end_by_default(policies_);
  learn_style(files);
}

void Language::learn_marks() {
  const auto has_statements = [&](const std::string& text, std::size_t count) {
    const Parsed parsed = parse(text);
    return !has_errors(parsed.diagnostics) && parsed.program.statements.size() == count;
  };
  for (const std::string_view mark : {"/", ":"}) {
    const std::optional<core::Statement> statement = statement_in(snobol::format(" X = Y {}(L)", mark));
    if (statement && statement->on_success) style_.goto_mark = mark;
  }
  for (const std::string_view mark : {";", "*"}) {
    if (has_statements(snobol::format("{} a (", mark), 0)) style_.comment_mark = mark;
  }
  for (const std::string_view mark : {";*", ";"}) {
    if (has_statements(snobol::format(" X = Y {} a (", mark), 1)) style_.trailing_comment_mark = mark;
  }
  if (has_statements(" X = \\\n Y", 1)) style_.continuation_mark = "\\";
  for (const std::string_view mark : {".", "+"}) {
    if (has_statements(snobol::format(" X = Y\n{} Z", mark), 1)) style_.continuation_mark = mark;
  }
}

void Language::learn_style(const SourceFiles& files) {
  learn_marks();
  style_.has_both_quotes = accepts(" X = 'a' \"b\"");
  const bool prefers_double = first_quote(files, style_.comment_mark) == '"' || !accepts(" X = 'a'");
  if (prefers_double && accepts(" X = \"a\"")) style_.quote = '"';
  const std::optional<core::Statement> numeral = statement_in(" X = 1");
  style_.has_numerals = numeral && numeral->replacement && numeral->replacement->is_literal();
  style_.has_subscripts = accepts(" X = Y<Z>");
  style_.has_fillers = accepts(" X *Y* Z");
  style_.has_declarations = !parse("$SCF F(X):F").program.functions.empty();
  const std::optional<core::Statement> labelled = statement_in("L: X = Y");
  style_.ends_label_with_colon = labelled && labelled->label.size() == 1;
}

Parsed Language::parse(std::string_view text) const {
  const auto read_nothing = [](const std::string& /*path*/) { return std::optional<std::string>(); };
  return dialect_->parse(std::make_shared<const SourceFile>("-", text),
                         {.policies = policies_, .read_file = read_nothing, .fragment = true});
}

bool Language::accepts(std::string_view text) const { return !has_errors(parse(text).diagnostics); }

std::optional<core::Statement> Language::statement_in(std::string_view text) const {
  Parsed parsed = parse(text);
  if (has_errors(parsed.diagnostics) || parsed.program.statements.empty()) return std::nullopt;
  return std::move(parsed.program.statements.front());
}

const engine::KnownFunction* Language::function(std::string_view name) const {
  const auto found = words_.functions.find(name);
  return found == words_.functions.end() ? nullptr : &found->second;
}

const engine::KnownFunction* Language::builtin(std::string_view name) const {
  const engine::KnownFunction* found = function(name);
  return found != nullptr && found->is_builtin ? found : nullptr;
}

std::string_view Language::name_of(core::Operation operation) const {
  for (const NamedOperation& one : policies_.calls.functions) {
    if (one.operation == operation) return one.name;
  }
  return {};
}

std::optional<Transfer> Language::transfer_of(std::string_view label) const {
  for (const ReservedLabel& reserved : policies_.calls.labels) {
    if (reserved.name == label) return reserved.transfer;
  }
  return std::nullopt;
}

std::string Language::literal(std::string_view text) const { return snobol::format("{0}{1}{0}", style_.quote, text); }

std::string Language::number(std::string_view digits) const {
  return style_.has_numerals ? std::string(digits) : literal(digits);
}

std::string Language::jump(std::string_view condition, std::string_view label) const {
  return snobol::format("{}{}({})", style_.goto_mark, condition, label);
}

std::string Language::writing(std::string_view value) const {
  const std::string_view verb = policies_.input_output.output_verb;
  return snobol::format("{} {}{}", verb, is_command(verb) ? "" : "= ", value);
}

std::string Language::reading(std::string_view variable) const {
  const std::string_view verb = policies_.input_output.input_verb;
  return is_command(verb) ? snobol::format("{} {}", verb, variable) : snobol::format("{} = {}", variable, verb);
}

std::vector<const Language*> Neighbours::all() {
  if (languages_->empty()) {
    for (const Dialect* dialect : dialects_->all())
      languages_->emplace_back(*dialect, dialect->policies(), core::Program());
  }
  std::vector<const Language*> others;
  for (const Language& language : *languages_) {
    if (&language.dialect() != own_) others.push_back(&language);
  }
  return others;
}

Neighbours Neighbours::of(const Dialect& other) const {
  Neighbours its_own = *this;
  its_own.own_ = &other;
  return its_own;
}

std::string Neighbours::names_of_those(const std::function<bool(const Language&)>& test) {
  std::string names;
  std::string_view last;
  for (const Language* language : all()) {
    if (!test(*language)) continue;
    if (!last.empty()) names.append(names.empty() ? "" : ", ").append(last);
    last = language->dialect().name();
  }
  return names.append(names.empty() ? "" : " and ").append(last);
}

}  // namespace snobol::check
