#include "tools/shell/repl/repl.hpp"

#include <deque>
#include <range/v3/algorithm/all_of.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/check/analysis.hpp"
#include "tools/reference/text.hpp"
#include "tools/shell/repl/line_reader.hpp"

namespace snobol::shell {
namespace {

using engine::Outcome;

constexpr std::string_view repl_help =
    "A statement runs when it is typed, and an expression shows its value. A \\ at the end of a line continues it.\n"
    "The body of a function is only stored, up to its last goto or an empty line.\n"
    "  help NAME          explain a function, keyword, operator or error; `help index` lists them\n"
    "  :print EXPRESSION  show a value\n"
    "  :load FILE         run a file, and keep its variables, labels and functions\n"
    "  quit, exit, :quit  leave, as Ctrl-D does\n"
    "Tab completes a name, the arrow keys recall lines, and Ctrl-C stops a statement.";

// A file that loads itself would never be done.
constexpr std::size_t most_loads_in_line = 1000;

std::string_view leading_word(std::string_view text) { return text.substr(0, text.find_first_of(" \t;")); }

class Repl {
 public:
  Repl(Session& session, const ShellStyle& style)
      : session_(session), style_(style), transcript_(session), reader_(session, transcript_) {}

  Outcome run(const std::vector<std::string>& files) {
    if (style_.answers) define_load_function();
    if (session_.is_terminal()) {
      session_.remark(snobol::format("{}. Type statements, help, or quit.", session_.dialect().description()));
    }
    for (const std::string& path : files) queue_file(path);
    return session_.repeat([&] { return step(); });
  }

 private:
  bool step() {
    if (!waiting_files_.empty()) load_waiting_files();
    const Typed typed = reader_.read();
    if (typed.kind != Typed::Kind::line || trim(typed.text).empty()) {
      if (typed.kind == Typed::Kind::end && transcript_.is_in_body()) {
        session_.complain("the last lines were stored as a function's body, which no goto or empty line ended");
      }
      transcript_.end_body();
    }
    if (typed.kind != Typed::Kind::line) return typed.kind == Typed::Kind::interrupt;
    line_ = std::make_shared<SourceFile>("-", typed.text, ++line_number_);
    return obey(line_->line(line_number_));
  }

  bool obey(std::string_view line) {
    const std::string_view words = trim_left(line);
    const std::string_view word = leading_word(line);
    if (equal_ignoring_case(leading_word(style_.end_word.starts_with('.') ? words : line), style_.end_word))
      return false;
    if (word.size() > 1 && word.front() == ':' && ranges::all_of(word.substr(1), is_letter)) {
      return obey_command(upper_case(word.substr(1)), line.substr(word.size()));
    }
    if (const std::string command = reader_.command_in(line); !command.empty())
      return obey_command(command, words.substr(command.size()));
    if (style_.answers && words.starts_with('=')) {
      show_value(words.substr(1));
      return true;
    }
    return obey_code(std::string(line));
  }

  bool obey_code(const std::string& line) {
    const Meaning meaning = reader_.meaning_of(line);
    if (meaning == Meaning::unindented_statement) line_ = std::make_shared<SourceFile>("-", ' ' + line, line_number_);
    if (meaning != Meaning::expression) return run_line();
    show_value(line, false);
    return true;
  }

  void show_help(std::string_view topic) {
    if (topic.empty()) return session_.remark(repl_help);
    const reference::Reference book(session_.dialect());
    const std::string text = reference::look_up(book, equal_ignoring_case(topic, "index") ? "" : topic).text;
    session_.remark(text.substr(0, text.find_last_not_of('\n') + 1));
  }

  // Only those warnings that need no other line, and only to a person.
  void warn_of_habits(const core::Program& program) {
    if (!session_.is_terminal()) return;
    const check::Language language(session_.dialect(), session_.policies(), program.files, session_.machine());
    check::Neighbours neighbours(session_.dialects(), session_.dialect());
    const auto is_wanted = [](std::string_view name, Position /*position*/) {
      using namespace check::kind;
      return name == unquoted_number || name == foreign_name || name == foreign_statement ||
             name == blank_before_bracket || name == sign_without_blank;
    };
    session_.report(check::find_warnings(program, language, neighbours, is_wanted), program.files);
  }

  bool obey_command(const std::string& word, std::string_view rest) {
    const auto is = [&](std::string_view command) { return command.starts_with(word); };
    if (is("QUIT") || is("EXIT")) return false;
    if (is("HELP")) {
      show_help(trim(rest));
    } else if (is("PRINT")) {
      show_value(rest);
    } else if (is("LOAD")) {
      if (queue_file(std::string(trim(rest)))) conclude({.kind = Outcome::Kind::succeeded});
    } else {
      session_.complain("there is no such command; :help lists them");
    }
    return true;
  }

  bool run_line() {
    std::optional<core::Program> program = session_.compile(line_);
    if (!program) return true;
    if (program->statements.empty() && program->functions.empty()) return true;
    warn_of_habits(*program);
    if (program->statements.empty()) program->statements.push_back(label_alone({}));
    const bool may_end = transcript_.may_end_program(*program);
    const std::optional<Outcome> outcome = transcript_.add(std::move(*program));
    if (outcome && outcome->kind == Outcome::Kind::ended && may_end) return false;
    if (outcome) conclude(*outcome);
    return true;
  }

  // The expression is the end of the line in hand.
  void show_value(std::string_view expression, bool shows_null = true) {
    std::optional<core::Program> program =
        session_.compile_expression(line_, line_->line(line_number_).size() - expression.size());
    if (!program) return;
    warn_of_habits(*program);
    const Evaluation evaluation = session_.evaluate(std::move(*program));
    if (evaluation.outcome.kind == Outcome::Kind::succeeded && (shows_null || !evaluation.value.is_null()))
      session_.answer(session_.machine().image(evaluation.value));
    if (evaluation.outcome.kind == Outcome::Kind::failed && !style_.answers) session_.complain("the expression failed");
    conclude(evaluation.outcome);
  }

  // Reports an error. False after one.
  bool went_well(const Outcome& outcome) {
    if (outcome.kind == Outcome::Kind::output_closed) throw engine::Exception{Fault::output_closed};
    session_.report(outcome);
    return outcome.kind != Outcome::Kind::error;
  }

  void conclude(const Outcome& outcome) {
    if (!went_well(outcome)) return waiting_files_.clear();
    if (!load_waiting_files() || !style_.answers) return;
    session_.answer(outcome.kind == Outcome::Kind::failed ? "Failure" : "Success");
  }

  // The machine can't be run from inside one of its own calls, so the file waits for the line to finish.
  void define_load_function() {
    session_.machine().define("SLOAD", 1, [this](engine::Machine& machine, engine::Arguments arguments) {
      return engine::Value::null_if(queue_file(std::string(machine.text(arguments[0]))));
    });
  }

  bool queue_file(const std::string& path) {
    std::shared_ptr<const SourceFile> source = session_.read_file(path);
    if (source) waiting_files_.push_back(source);
    return source != nullptr;
  }

  bool load_waiting_files() {
    for (std::size_t count = 0; !waiting_files_.empty(); ++count) {
      const std::shared_ptr<const SourceFile> source = std::move(waiting_files_.front());
      waiting_files_.pop_front();
      if (count == most_loads_in_line) session_.complain("the files load each other without end");
      if (count < most_loads_in_line && load(source)) continue;
      waiting_files_.clear();
      return false;
    }
    return true;
  }

  bool load(const std::shared_ptr<const SourceFile>& source) {
    std::optional<core::Program> program = session_.compile(source);
    if (!program) return false;
    if (!program->start.empty()) program->statements.insert(program->statements.begin(), jump_to(program->start));
    return went_well(session_.machine().run_fragment(std::move(*program)));
  }

  Session& session_;
  ShellStyle style_;
  Transcript transcript_;
  LineReader reader_;
  std::shared_ptr<const SourceFile> line_;
  std::uint32_t line_number_ = 0;
  std::deque<std::shared_ptr<const SourceFile>> waiting_files_;
};

}  // namespace

Outcome run_repl(Session& session, const ShellStyle& style, const std::vector<std::string>& files) {
  return Repl(session, style).run(files);
}

}  // namespace snobol::shell
