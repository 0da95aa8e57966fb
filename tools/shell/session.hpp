// What the shells and the debugger share: a machine that stays alive, and the means to compile what is typed for it.
//
// Answers that belong to the dialogue go to standard output. Prompts and remarks don't, so that a piped session
// prints only what a teletype's owner would want to keep.
#pragma once

#include "common/dialect/registry.hpp"
#include "tools/shell/input/line_input.hpp"

namespace snobol::shell {

// Starts the labels and names that a shell makes up. No dialect lets a program write it there.
constexpr char hidden_mark = ' ';

struct Evaluation {
  engine::Outcome outcome = {};
  engine::Value value = {};  // If it succeeded; valid until the machine runs again.
};

class Session {
 public:
  Session(const Dialect& dialect, engine::Machine& machine, ParseOptions options, LineInput& input,
          const DialectRegistry& dialects);

  const Dialect& dialect() const { return dialect_; }
  const DialectRegistry& dialects() const { return dialects_; }
  engine::Machine& machine() { return machine_; }
  const Policies& policies() const { return options_.policies; }
  bool is_terminal() const { return input_.is_terminal(); }

  // Starts the machine with no program.
  void start_empty();

  LineInput& input() { return input_; }
  Typed read(std::string_view prompt, std::string_view draft = {});
  void answer(std::string_view line);
  void remark(std::string_view text);  // On standard error, with a line end.
  void complain(std::string_view message);
  void explain(engine::Outcome& outcome);  // Adds to an error's hint.
  void report(engine::Outcome outcome);    // With that hint, if it is an error.
  void report(const Diagnostics& diagnostics, const SourceFiles& files);
  void pass_interrupt();  // Starts a new line after the terminal's echo of Ctrl-C.

  // The file's text; or a complaint, and null.
  std::shared_ptr<const SourceFile> read_file(const std::string& path);

  Parsed parse(const std::shared_ptr<const SourceFile>& source) const;

  // These print the diagnostics, and give nothing if one is an error. The statements are numbered after earlier ones.
  std::optional<core::Program> compile(const std::shared_ptr<const SourceFile>& source);
  std::optional<core::Program> compile_expression(const std::shared_ptr<const SourceFile>& line, std::size_t offset);

  Evaluation evaluate(core::Program compiled_expression);

  // Calls `step` until it gives false. At a terminal, an error of the shell's own, such as a failed write, ends only
  // that step. Gives the outcome to finish the run with.
  engine::Outcome repeat(const std::function<bool()>& step);

 private:
  bool report(const Parsed& parsed);

  const Dialect& dialect_;
  const DialectRegistry& dialects_;
  engine::Machine& machine_;
  ParseOptions options_;
  LineInput& input_;
  std::uint32_t last_number_ = 0;
};

// Statements that no count or trace shows.
core::Statement label_alone(std::string label);
core::Statement jump_to(std::string target, std::string label = {});

}  // namespace snobol::shell
