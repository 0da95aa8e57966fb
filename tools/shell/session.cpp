#include "tools/shell/session.hpp"

#include "common/text/format.hpp"
#include "engine/public/messages.hpp"
#include "tools/check/check.hpp"

namespace snobol::shell {
namespace {

using engine::Outcome;

// An expression is parsed as the right side of an assignment, which every dialect writes alike.
constexpr std::string_view assignment_start = " X = ";
constexpr std::string_view result_variable = " VALUE";

// A front end that makes up labels reads this policy, to keep those of one fragment apart from another's.
constexpr std::string_view earlier_statements = "earlier-statements";

bool is_plain_assignment(const core::Program& program) {
  if (program.statements.size() != 1) return false;
  const core::Statement& statement = program.statements.front();
  return statement.replacement && !statement.on_success && !statement.on_failure;
}

}  // namespace

Session::Session(const Dialect& dialect, engine::Machine& machine, ParseOptions options, LineInput& input,
                 const DialectRegistry& dialects)
    : dialect_(dialect), dialects_(dialects), machine_(machine), options_(std::move(options)), input_(input) {
  options_.fragment = true;
  options_.listing = false;
  options_.policies.own.push_back({earlier_statements, 0});
}

void Session::start_empty() { machine_.start(dialect_, parse(std::make_shared<SourceFile>("-", ""))); }

Typed Session::read(std::string_view prompt, std::string_view draft) {
  if (is_terminal()) machine_.files().output()->flush();
  return input_.read(prompt, draft);
}

void Session::answer(std::string_view line) { machine_.files().output()->write_line(line); }

void Session::remark(std::string_view text) {
  machine_.files().output()->flush();
  machine_.files().errors()->write_line(text);
  machine_.files().errors()->flush();
}

void Session::complain(std::string_view message) { remark(snobol::format("? {}", message)); }

void Session::explain(Outcome& outcome) { check::explain_run_error(outcome, machine_, dialect_, dialects_, options_); }

void Session::report(Outcome outcome) {
  explain(outcome);
  if (outcome.kind == Outcome::Kind::error && outcome.error.fault == Fault::interrupted) pass_interrupt();
  machine_.report(outcome);
}

void Session::pass_interrupt() {
  if (is_terminal()) remark("");
}

std::shared_ptr<const SourceFile> Session::read_file(const std::string& path) {
  engine::Host& host = machine_.host();
  const std::string found = host.find_ignoring_case(path);
  const std::unique_ptr<engine::Stream> stream = host.open(found, engine::OpenMode::reading());
  const std::optional<std::string> bytes = stream ? engine::Host::read_all(*stream) : std::nullopt;
  if (bytes) return std::make_shared<SourceFile>(found, *bytes);
  complain(snobol::format("cannot read '{}': {}", path, stream ? "it is not a text file" : host.last_failure()));
  return nullptr;
}

Parsed Session::parse(const std::shared_ptr<const SourceFile>& source) const {
  return check::parse_with_hints(dialect_, dialects_, source, options_);
}

void Session::report(const Diagnostics& diagnostics, const SourceFiles& files) {
  for (const Diagnostic& diagnostic : diagnostics) {
    const std::string text = render(diagnostic, files, engine::colour_of(machine_));
    remark(std::string_view(text).substr(0, text.size() - 1));
  }
}

bool Session::report(const Parsed& parsed) {
  report(parsed.diagnostics, parsed.program.files);
  return !has_errors(parsed.diagnostics);
}

std::optional<core::Program> Session::compile(const std::shared_ptr<const SourceFile>& source) {
  options_.policies.names.fold_case = machine_.keyword(engine::Keyword::fold_case).as_integer() != 0;
  Parsed parsed = parse(source);
  if (!report(parsed)) return std::nullopt;
  core::Program& program = parsed.program;
  for (core::Statement& statement : program.statements) statement.number += last_number_;
  if (!program.statements.empty()) last_number_ = program.statements.back().number;
  program.end.number = last_number_;
  options_.policies.own.back().value += std::ssize(program.statements);
  return std::move(program);
}

// Positions are moved back to where the text stood in the line that was typed.
std::optional<core::Program> Session::compile_expression(const std::shared_ptr<const SourceFile>& line,
                                                         std::size_t offset) {
  const std::string_view text = line->line(line->first_line()).substr(offset);
  Parsed parsed =
      parse(std::make_shared<SourceFile>(line->name(), std::string(assignment_start).append(text), line->first_line()));
  const auto restore = [&](Position& position) {
    const std::size_t column = std::max<std::size_t>(position.column, assignment_start.size() + 1);
    position.column = static_cast<std::uint32_t>(column - assignment_start.size() + offset);
  };
  core::Program& program = parsed.program;
  program.files.front() = line;
  if (!has_errors(parsed.diagnostics) && !is_plain_assignment(program)) {
    parsed.diagnostics.push_back({.position = {0, line->first_line(), 1}, .message = "one expression is needed here"});
  }
  for (Diagnostic& diagnostic : parsed.diagnostics) {
    restore(diagnostic.position);
    const std::size_t mended =
        diagnostic.hint.find(snobol::format(":{}", assignment_start));  // A hint may quote the line.
    if (mended != std::string::npos) diagnostic.hint.replace(mended + 1, assignment_start.size(), " ");
  }
  if (!report(parsed)) return std::nullopt;
  core::Statement& statement = program.statements.front();
  statement.subject = core::variable(std::string(result_variable));
  statement.counted = false;
  statement.number = program.end.number = last_number_;
  restore(statement.position);
  core::for_each_node(*statement.replacement, [&](core::Expression& node) { restore(node.position); });
  return std::move(program);
}

Evaluation Session::evaluate(core::Program compiled_expression) {
  Evaluation evaluation{machine_.run_fragment(std::move(compiled_expression)), machine_.get(result_variable)};
  machine_.set(result_variable, {});
  return evaluation;
}

Outcome Session::repeat(const std::function<bool()>& step) {
  for (;;) {
    try {
      if (!step()) return {};
      machine_.files().flush_all();
    } catch (engine::Error& error) {
      if (error.fault == Fault::output_closed) return {.kind = Outcome::Kind::output_closed};
      if (error.wording.text.empty()) error.wording = policies().reporting.wording(error.fault);
      Outcome outcome{.kind = Outcome::Kind::error, .error = std::move(error)};
      if (outcome.error.fault == Fault::read_failed || !is_terminal()) return outcome;
      machine_.report(outcome);
    }
  }
}

core::Statement label_alone(std::string label) { return {.label = std::move(label), .counted = false}; }

core::Statement jump_to(std::string target, std::string label) {
  core::Statement statement = label_alone(std::move(label));
  statement.on_success = statement.on_failure = core::Goto{core::variable(std::move(target))};
  return statement;
}

}  // namespace snobol::shell
