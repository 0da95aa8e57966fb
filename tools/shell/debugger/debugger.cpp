#include "tools/shell/debugger/debugger.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <range/v3/algorithm/any_of.hpp>
#include <utility>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/text/nearest.hpp"
#include "tools/match_trace/narrator.hpp"
#include "tools/shell/debugger/probes.hpp"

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
  Debugger(Session& session, const core::Program& program, DebuggerMemory& memory)
      : session_(session), machine_(session.machine()), memory_(memory), breakpoints_(program), probes_(session) {}

  Outcome run(Parsed parsed) {
    machine_.observe(
        [this](const engine::Location& location, std::string_view label) { return should_pause(location, label); });
    machine_.start(session_.dialect(), std::move(parsed));
    memory_.restarts = false;
    machine_.files().input()->unread(std::exchange(memory_.unread_commands, {}));
    Outcome trouble = session_.repeat([&] { return step(); });
    machine_.observe({});
    if (trouble.kind != Outcome::Kind::ended) return trouble;
    if (outcome_.kind == Outcome::Kind::paused || memory_.restarts) outcome_.kind = Outcome::Kind::ended;
    session_.explain(outcome_);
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
        {"break", &Debugger::set_break, "[PLACE [if TEST]]",
         "stop at a LABEL, LINE or FILE:LINE; alone, list the breakpoints"},
        {"delete", &Debugger::delete_break, "[PLACE]", "remove that breakpoint; alone, remove all"},
        {"step", &Debugger::step_into, "[N]", "run one statement, or N, going into calls"},
        {"next", &Debugger::step_over, "[N]", "the same, with each call as a whole"},
        {"match", &Debugger::step_through_matches, "[N]", "as next, showing each step of each match"},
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
        {"watch", &Debugger::set_watch, "[EXPRESSION]", "stop when its value has changed; alone, list the watches"},
        {"unwatch", &Debugger::delete_watch, "[EXPRESSION]", "remove that watch; alone, remove all"},
        {"restart", &Debugger::restart, "", "start the program again, with the same breakpoints and watches"},
    });
    return all;
  }

  bool step() {
    if (!std::exchange(started_, true)) {
      arrive(machine_.run());
      for (const Breakpoint& breakpoint : memory_.breakpoints) breakpoints_.add(breakpoint);
      for (const std::string& text : memory_.watches) probes_.add_watch(text);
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
    NearestName nearest(word);
    for (const Command& command : commands()) {
      if (upper_case(command.name).starts_with(upper_case(word)))
        return (this->*command.obey)(trim_left(words.substr(word.size())));
      nearest.consider(command.name);
    }
    session_.complain("there is no such command; " + (nearest.name().empty() ? "help lists them" : nearest.question()));
  }

  // A label that stands alone passes its breakpoint on to the next statement.
  bool should_pause(const engine::Location& location, std::string_view label) {
    if (probes_.is_busy()) return false;
    if (breakpoints_.stands_alone(label)) {
      breakpoints_.gather({}, label, conditions_);
      return false;
    }
    breakpoints_.gather(location, label, conditions_);
    previous_line_ = std::exchange(present_line_, location.position.line);
    const bool is_step = steps_ != 0 && machine_.keyword(Keyword::level).as_integer() <= deepest_step_;
    has_stepped_ = is_step && --steps_ == 0;
    asked_for_pause_ = has_stepped_ || !conditions_.empty() || probes_.may_have_changed();
    return asked_for_pause_;
  }

  void resume(std::uint64_t steps, std::int64_t deepest) {
    if (outcome_.kind != Outcome::Kind::paused) return quit({});
    steps_ = steps;
    deepest_step_ = deepest;
    probes_.take_changes();  // Those that were made at the prompt.
    probes_.take_interrupt();
    for (bool goes_on = true; goes_on;) {
      has_stepped_ = asked_for_pause_ = false;
      goes_on = !arrive(machine_.resume());
    }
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

  bool show_changes(std::uint32_t line) {
    const std::vector<std::string> changes = probes_.take_changes();
    for (const std::string& change : changes) session_.remark(snobol::format("{}, after line {}", change, line));
    return !changes.empty();
  }

  bool is_at_breakpoint() {
    return ranges::any_of(std::exchange(conditions_, {}), [&](const std::string& one) { return probes_.holds(one); });
  }

  // False if the run paused only for conditions and watches to be worked out, and they give no reason to stop.
  bool arrive(Outcome outcome) {
    keep(std::move(outcome));
    if (outcome_.kind == Outcome::Kind::paused) return stop_if_wanted();
    if (outcome_.kind == Outcome::Kind::error) {
      show_place(snobol::format("stopped by an error, {}, at", outcome_.error.wording.text));
    } else if (outcome_.kind == Outcome::Kind::ended) {
      for (const ReservedLabel& label : session_.policies().calls.labels) {
        if (label.transfer == Transfer::end) breakpoints_.gather({}, label.name, conditions_);
      }
      const bool has_changed = show_changes(present_line_);
      done_ = !is_at_breakpoint() && !has_changed;
      session_.remark("the program has ended");
    } else {
      done_ = true;
    }
    return true;
  }

  bool stop_if_wanted() {
    const bool has_changed = show_changes(previous_line_);
    const bool at_breakpoint = is_at_breakpoint();
    const bool is_interrupted = !asked_for_pause_ || probes_.take_interrupt() || machine_.host().take_interrupt();
    if (!has_changed && !at_breakpoint && !has_stepped_ && !is_interrupted) return false;
    if (is_interrupted) session_.pass_interrupt();
    show_place(at_breakpoint ? "breakpoint at" : is_interrupted ? "interrupted at" : "at");
    return true;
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

  std::string show(Value value) { return show_value(machine_, value); }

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
      return;
    }
    const std::size_t split = upper_case(words).find(" IF ");
    std::optional<Breakpoint> breakpoint = find_place(trim(words.substr(0, split)));
    if (!breakpoint) return;
    if (split != std::string::npos) breakpoint->condition = trim(words.substr(split + 4));
    if (split != std::string::npos && !probes_.prepare_condition(breakpoint->condition)) return;
    breakpoints_.add(*breakpoint);
    session_.remark("will stop at " + breakpoint->describe());
  }

  void set_watch(std::string_view words) {
    if (!words.empty()) {
      if (probes_.add_watch(std::string(words))) session_.remark(snobol::format("will stop when {} changes", words));
      return;
    }
    for (const std::string& text : probes_.watched()) session_.remark(text);
    if (probes_.watched().empty()) session_.remark("no watches");
  }

  void delete_watch(std::string_view words) {
    if (words.empty()) return probes_.clear_watches();
    if (!probes_.remove_watch(words)) session_.complain(snobol::format("{} is not being watched", words));
  }

  // The rest of a script would be lost with this machine's buffer.
  void restart(std::string_view /*words*/) {
    memory_ = {true, breakpoints_.all(), probes_.watched(), !session_.is_terminal()};
    engine::Channel& input = *machine_.files().input();
    if (memory_.has_commands_on_input) memory_.unread_commands = input.read_bytes(largest_source).value_or("");
    session_.remark("starting again");
    done_ = true;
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

  void step_through_matches(std::string_view words) {
    match_trace::print_matches(machine_);
    step_over(words);
    if (!memory_.traces_matches) match_trace::narrate_matches(machine_, {});
  }

  void step_out(std::string_view /*words*/) {
    outcome_.level == 0 ? session_.complain("no call is under way") : resume(1, outcome_.level - 1);
  }

  Evaluation evaluate(core::Program fragment) {
    Evaluation evaluation = probes_.evaluate(std::move(fragment));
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
          snobol::format("  {:<25}{}", snobol::format("{} {}", command.name, command.operand), command.help));
    }
  }

  Session& session_;
  engine::Machine& machine_;
  DebuggerMemory& memory_;
  Breakpoints breakpoints_;
  Probes probes_;
  std::vector<std::string> conditions_;  // Of the breakpoints that the run has come to, and not yet tested.
  SourceFiles files_;                    // Of the place where the run stands.
  Outcome outcome_;
  std::shared_ptr<const SourceFile> line_;
  std::string repeated_;
  std::uint64_t steps_ = 1;  // Before the next pause; 0 is no limit.
  std::int64_t deepest_step_ = any_level;
  std::uint32_t present_line_ = 0;
  std::uint32_t previous_line_ = 0;
  bool has_stepped_ = false;
  bool asked_for_pause_ = false;
  bool started_ = false;
  bool done_ = false;
};

}  // namespace

int debug(Session& session, Parsed parsed, DebuggerMemory& memory) {
  Debugger debugger(session, parsed.program, memory);
  return session.machine().finish(debugger.run(std::move(parsed)));
}

}  // namespace snobol::shell
