#include "tools/shell/debugger/debugger.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <range/v3/algorithm/any_of.hpp>
#include <utility>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/shell/debugger/breakpoints.hpp"

namespace snobol::shell {
namespace {

using engine::Keyword;
using engine::Outcome;
using engine::Value;

constexpr std::uint32_t lines_around = 4;
constexpr std::size_t most_calls_shown = 50;
constexpr std::int64_t any_level = std::numeric_limits<std::int64_t>::max();

class Debugger {
 public:
  Debugger(Session& session, const core::Program& program)
      : session_(session), machine_(session.machine()), breakpoints_(program) {}

  Outcome run(Parsed parsed) {
    watch();
    machine_.start(session_.dialect(), std::move(parsed));
    Outcome trouble = session_.repeat([&] { return step(); });
    machine_.observe({});
    if (trouble.kind != Outcome::Kind::ended) return trouble;
    if (outcome_.kind == Outcome::Kind::paused) outcome_.kind = Outcome::Kind::ended;
    return outcome_;
  }

 private:
  struct Command {
    std::string_view name;
    void (Debugger::*obey)(std::string_view);
    std::string_view operand;
    std::string_view help;  // Empty for a second name.
  };

  // A word that is cut short means the first here that starts so.
  static std::span<const Command> commands() {
    static constexpr auto all = std::to_array<Command>({
        {"break", &Debugger::set_break, "[PLACE]", "stop at a LABEL, LINE or FILE:LINE; alone, list the breakpoints"},
        {"delete", &Debugger::delete_break, "[PLACE]", "remove that breakpoint; alone, remove all"},
        {"step", &Debugger::step_into, "[N]", "run one statement, or N, going into calls"},
        {"next", &Debugger::step_over, "[N]", "the same, with each call as a whole"},
        {"finish", &Debugger::step_out, "", "run until the present call has returned"},
        {"continue", &Debugger::continue_run, "", "run to a breakpoint, an error or Ctrl-C"},
        {"print", &Debugger::print, "[EXPRESSION]", "show its value; alone, show every variable"},
        {"do", &Debugger::perform, "STATEMENT", "run a statement, such as an assignment"},
        {"calls", &Debugger::show_calls, "", "show the calls under way, the innermost first; also where, bt"},
        {"list", &Debugger::list, "", "show the lines around this one"},
        {"quit", &Debugger::quit, "", "end the run"},
        {"help", &Debugger::help, "", "show this; a command may be cut short, and an empty line repeats a step"},
        {"where", &Debugger::show_calls, "", ""},
        {"bt", &Debugger::show_calls, "", ""},
        {"backtrace", &Debugger::show_calls, "", ""},
    });
    return all;
  }

  bool step() {
    if (!std::exchange(started_, true)) {
      arrive(machine_.run());
      return !done_;
    }
    const Typed typed = session_.read("(debug) ");
    if (typed.kind == Typed::Kind::line) obey(trim(typed.text).empty() ? repeated_ : typed.text);
    if (typed.kind == Typed::Kind::end) session_.is_terminal() ? quit({}) : run_freely();
    return !done_;
  }

  void obey(std::string_view text) {
    line_ = std::make_shared<SourceFile>("-", text);
    repeated_.clear();
    const std::string_view words = trim(line_->line(1));
    const std::string_view word = words.substr(0, words.find_first_of(" \t"));
    if (word.empty()) return;
    for (const Command& command : commands()) {
      if (upper_case(command.name).starts_with(upper_case(word)))
        return (this->*command.obey)(trim_left(words.substr(word.size())));
    }
    session_.complain("there is no such command; help lists them");
  }

  void watch() {
    machine_.observe(
        [this](const engine::Location& location, std::string_view label) { return should_pause(location, label); });
  }

  // A label that stands alone passes its breakpoint on to the next statement.
  bool should_pause(const engine::Location& location, std::string_view label) {
    if (breakpoints_.stands_alone(label)) {
      at_breakpoint_ = at_breakpoint_ || breakpoints_.is_at({}, label);
      return false;
    }
    at_breakpoint_ = at_breakpoint_ || breakpoints_.is_at(location, label);
    const bool is_step = steps_ != 0 && machine_.keyword(Keyword::level).as_integer() <= deepest_step_;
    asked_for_pause_ = at_breakpoint_ || (is_step && --steps_ == 0);
    return asked_for_pause_;
  }

  void resume(std::uint64_t steps, std::int64_t deepest) {
    if (outcome_.kind != Outcome::Kind::paused) return quit({});
    steps_ = steps;
    deepest_step_ = deepest;
    at_breakpoint_ = asked_for_pause_ = false;
    arrive(machine_.resume());
  }

  // A script's commands have run out.
  void run_freely() {
    done_ = true;
    if (outcome_.kind != Outcome::Kind::paused) return;
    machine_.observe({});
    keep(machine_.resume());
  }

  // Running the machine again may free the code that a location is in.
  void keep(Outcome outcome) {
    outcome_ = std::move(outcome);
    if (outcome_.location.files != nullptr) files_ = *outcome_.location.files;
    outcome_.location.files = &files_;
  }

  void arrive(Outcome outcome) {
    keep(std::move(outcome));
    if (outcome_.kind == Outcome::Kind::paused) {
      if (!asked_for_pause_) session_.pass_interrupt();
      show_place(at_breakpoint_ ? "breakpoint at" : asked_for_pause_ ? "at" : "interrupted at");
    } else if (outcome_.kind == Outcome::Kind::error) {
      show_place(snobol::format("stopped by an error, {}, at", outcome_.error.wording.text));
    } else {
      done_ = outcome_.kind != Outcome::Kind::ended || !(at_breakpoint_ || breaks_at_end());
      if (outcome_.kind == Outcome::Kind::ended) session_.remark("the program has ended");
    }
  }

  bool breaks_at_end() const {
    return ranges::any_of(session_.policies().calls.labels, [&](const ReservedLabel& label) {
      return label.transfer == Transfer::end && breakpoints_.is_at({}, label.name);
    });
  }

  const SourceFile* present_file() const {
    const std::uint32_t file = outcome_.location.position.file;
    return file < files_.size() ? files_[file].get() : nullptr;
  }

  void show_place(std::string_view why) {
    const std::uint32_t line = outcome_.location.position.line;
    session_.remark(snobol::format("{} {}:{}", why, outcome_.location.file_name(), line));
    if (present_file() != nullptr) session_.remark(snobol::format("{:5}  {}", line, present_file()->line(line)));
  }

  std::string show(Value value) {
    return value.is_string() ? core::quoted_text(value.view()) : std::string(machine_.image(value));
  }

  std::optional<Breakpoint> find_place(std::string_view words) {
    std::optional<Breakpoint> breakpoint = breakpoints_.find(words, machine_);
    if (!breakpoint)
      session_.complain(snobol::format("{} is neither a label nor a line with a statement on or after it", words));
    return breakpoint;
  }

  void set_break(std::string_view words) {
    if (words.empty()) {
      for (const Breakpoint& breakpoint : breakpoints_.all()) session_.remark(breakpoint.describe());
      if (breakpoints_.all().empty()) session_.remark("no breakpoints");
    } else if (const std::optional<Breakpoint> breakpoint = find_place(words)) {
      breakpoints_.add(*breakpoint);
      session_.remark("will stop at " + breakpoint->describe());
    }
  }

  void delete_break(std::string_view words) {
    if (words.empty()) return breakpoints_.clear();
    const std::optional<Breakpoint> breakpoint = find_place(words);
    if (breakpoint && !breakpoints_.remove(*breakpoint))
      session_.complain("there is no breakpoint at " + breakpoint->describe());
  }

  void take_steps(std::string_view words, std::int64_t deepest) {
    std::uint64_t count = 1;
    const auto [end, error] = std::from_chars(words.data(), words.data() + words.size(), count);
    if (!words.empty() && (error != std::errc() || end != words.data() + words.size() || count == 0)) {
      return session_.complain("the number of steps is a whole number from 1");
    }
    repeated_ = line_->line(1);
    resume(count, deepest);
  }

  void step_into(std::string_view words) { take_steps(words, any_level); }
  void step_over(std::string_view words) { take_steps(words, outcome_.level); }
  void continue_run(std::string_view /*words*/) { resume(0, any_level); }
  void quit(std::string_view /*words*/) { done_ = true; }

  void step_out(std::string_view /*words*/) {
    outcome_.level == 0 ? session_.complain("no call is under way") : resume(1, outcome_.level - 1);
  }

  // Neither breakpoints nor the program's own handlers act on what is typed here.
  Evaluation evaluate(core::Program fragment) {
    const Value error_limit = machine_.keyword(Keyword::error_limit);
    const Value error_number = machine_.keyword(Keyword::error_number);
    machine_.set_keyword(Keyword::error_limit, Value::integer(0));
    machine_.observe({});
    Evaluation evaluation = session_.evaluate(std::move(fragment));
    watch();
    machine_.set_keyword(Keyword::error_limit, error_limit);
    machine_.set_keyword(Keyword::error_number, error_number);
    session_.report(evaluation.outcome);
    if (evaluation.outcome.kind == Outcome::Kind::failed) session_.remark("it failed");
    return evaluation;
  }

  // A plain name is only looked at, so that an input variable doesn't read.
  void print(std::string_view words) {
    if (words.empty()) return print_variables();
    std::optional<core::Program> program = session_.compile_expression(line_, offset_of(words));
    if (!program) return;
    const core::Expression& expression = *program->statements.front().replacement;
    const Evaluation result = expression.kind == core::Kind::variable
                                  ? Evaluation{{.kind = Outcome::Kind::succeeded}, machine_.get(expression.text)}
                                  : evaluate(std::move(*program));
    if (result.outcome.kind == Outcome::Kind::succeeded)
      session_.remark(snobol::format("{} = {}", words, show(result.value)));
  }

  std::size_t offset_of(std::string_view words) const {
    return static_cast<std::size_t>(words.data() - line_->line(1).data());
  }

  void print_variables() {
    const std::string_view hidden_marks = session_.policies().names.chain_marks;
    for (const auto& [name, value] : machine_.variables()) {
      if (!name.empty() && hidden_marks.find(name.front()) != std::string_view::npos) continue;
      session_.remark(snobol::format("{} = {}", name, show(value)));
    }
  }

  // A transfer would leave the program's calls in a state that it can't go on from.
  void perform(std::string_view words) {
    std::optional<core::Program> program =
        session_.compile(std::make_shared<SourceFile>("-", ' ' + std::string(words)));
    if (!program) return;
    std::set<std::string> own_labels;
    for (const core::Statement& statement : program->statements) own_labels.insert(statement.label);
    const auto leaves = [&](const std::optional<core::Goto>& jump) {
      return jump && (jump->target.kind != core::Kind::variable || !own_labels.contains(jump->target.text));
    };
    for (core::Statement& statement : program->statements) {
      if (leaves(statement.on_success) || leaves(statement.on_failure))
        return session_.complain("the statement may not transfer");
      statement.counted = false;
    }
    evaluate(std::move(*program));
  }

  void show_calls(std::string_view /*words*/) {
    const std::vector<engine::ActiveCall> calls = machine_.calls();
    if (calls.empty()) session_.remark("no call is under way");
    for (const engine::ActiveCall& call : std::span(calls).first(std::min(calls.size(), most_calls_shown))) {
      std::string arguments;
      for (const auto& [name, value] : call.arguments) {
        arguments += snobol::format("{}{} = {}", arguments.empty() ? "" : ", ", name, show(value));
      }
      session_.remark(snobol::format("{}({}) called at {}:{}", call.function, arguments, call.caller.file_name(),
                                     call.caller.position.line));
    }
    if (calls.size() > most_calls_shown)
      session_.remark(snobol::format("and {} more", calls.size() - most_calls_shown));
  }

  void list(std::string_view /*words*/) {
    const SourceFile* file = present_file();
    if (file == nullptr) return;
    const std::uint32_t here = outcome_.location.position.line;
    const std::uint32_t last = std::min(file->last_line(), here + lines_around);
    for (std::uint32_t line = std::max(here, lines_around + 1) - lines_around; line <= last; ++line) {
      session_.remark(snobol::format("{:5}{} {}", line, line == here ? '>' : ' ', file->line(line)));
    }
  }

  void help(std::string_view /*words*/) {
    for (const Command& command : commands()) {
      if (command.help.empty()) continue;
      session_.remark(
          snobol::format("  {:<20}{}", snobol::format("{} {}", command.name, command.operand), command.help));
    }
  }

  Session& session_;
  engine::Machine& machine_;
  Breakpoints breakpoints_;
  SourceFiles files_;  // Of the place where the run stands.
  Outcome outcome_;
  std::shared_ptr<const SourceFile> line_;
  std::string repeated_;
  std::uint64_t steps_ = 1;  // Before the next pause; 0 is no limit.
  std::int64_t deepest_step_ = any_level;
  bool at_breakpoint_ = false;
  bool asked_for_pause_ = false;
  bool started_ = false;
  bool done_ = false;
};

}  // namespace

int debug(Session& session, Parsed parsed) {
  Debugger debugger(session, parsed.program);
  return session.machine().finish(debugger.run(std::move(parsed)));
}

}  // namespace snobol::shell
