#include "tools/shell/executive/executive.hpp"

#include <utility>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "tools/shell/executive/command.hpp"
#include "tools/shell/executive/editor.hpp"
#include "tools/shell/executive/runner.hpp"

namespace snobol::shell {
namespace {

constexpr std::string_view executive_help =
    "A line that starts with a blank runs at once. A command is addresses, a word or its start, and a dot: 1,$PRINT.\n"
    "An address is a number, :LABEL:, [TEXT], . for the current line or $ for the last, with any +N or -N.\n"
    "  INSERT APPEND CHANGE       enter lines, up to Ctrl-D or a line with only a dot\n"
    "  PRINT DELETE EDIT MODIFY   act on the addressed lines\n"
    "  /  empty line  ^  =        print those lines, the next, the one before, or a line's number; these need no dot\n"
    "  READ FROM F  WRITE ON F    read and write a file\n"
    "  BREAK  KILL BREAK  GO      set and remove breakpoints; run or resume\n"
    "  CODE  NO CODE              list the bytecode, or don't\n"
    "  QUICK  VERBOSE  FINISHED   don't echo short commands in full, or do; leave";

class Executive {
 public:
  explicit Executive(Session& session) : session_(session), editor_(session, buffer_), runner_(session, buffer_) {}

  engine::Outcome run(std::vector<std::string> files) {
    if (session_.is_terminal())
      session_.remark(snobol::format("{}. HELP. lists the commands.", session_.dialect().description()));
    return session_.repeat([&] {
      for (const std::string& path : std::exchange(files, {})) editor_.read_file(path, buffer_.size() + 1);
      return step();
    });
  }

 private:
  bool step() {
    const Typed typed = session_.read("$");
    if (typed.kind != Typed::Kind::line) return typed.kind == Typed::Kind::interrupt;
    try {
      if (!typed.text.empty() && is_blank(typed.text.front())) {
        run_direct(typed.text);
        return true;
      }
      const ExecutiveCommand command = read_command(typed.text, buffer_, session_.policies().names);
      if (verbose_ && session_.is_terminal() && !command.in_full.empty()) session_.remark(command.in_full);
      obey(command);
      return command.verb != Verb::finished;
    } catch (const Refusal& refusal) {
      session_.complain(refusal.reason);
      return true;
    }
  }

  void run_direct(const std::string& first_line) {
    const std::optional<std::string> text = editor_.with_continuations(first_line);
    std::optional<core::Program> statement =
        text ? session_.compile(std::make_shared<SourceFile>("-", *text)) : std::nullopt;
    if (!statement) return;
    editor_.list_if_wanted(*statement);
    runner_.run_direct(std::move(*statement));
  }

  LineRange lines_or_current(const ExecutiveCommand& command) const {
    if (buffer_.size() == 0) throw Refusal{"the program is empty; INSERT. starts one"};
    return command.range.value_or(LineRange{buffer_.current(), buffer_.current()});
  }

  static std::size_t line_or(const ExecutiveCommand& command, std::size_t otherwise) {
    return command.range ? command.range->last : otherwise;
  }

  void obey(const ExecutiveCommand& command) {
    const std::size_t current = buffer_.current();
    const LineRange lines_or_all = command.range.value_or(buffer_.all());
    switch (command.verb) {
      case Verb::address_only: return buffer_.set_current(line_or(command, current));
      case Verb::print: return print(lines_or_current(command));
      case Verb::next_line: return print({current + 1, current + 1});
      case Verb::previous_line: return print_previous();
      case Verb::line_number: return session_.answer(std::to_string(line_or(command, current)));
      case Verb::insert: return editor_.insert(std::max<std::size_t>(line_or(command, current), 1));
      case Verb::append: return editor_.insert(std::min(line_or(command, buffer_.size()), buffer_.size()) + 1);
      case Verb::erase: return buffer_.erase(lines_or_current(command), lines_or_current(command).last + 1);
      case Verb::change: return editor_.change(lines_or_current(command));
      case Verb::edit:
      case Verb::modify: return editor_.edit(lines_or_current(command), command.verb == Verb::edit);
      case Verb::quick:
      case Verb::verbose: verbose_ = command.verb == Verb::verbose; return;
      case Verb::read_from:
        return editor_.read_file(command.file, std::max<std::size_t>(line_or(command, buffer_.size() + 1), 1));
      case Verb::write_on: return write(command.file, lines_or_all);
      case Verb::code: editor_.set_listing(true); return editor_.list_code(lines_or_all);
      case Verb::no_code: return editor_.set_listing(false);
      case Verb::set_break: return set_breakpoints(lines_or_current(command));
      case Verb::kill_break: return kill_breakpoints(lines_or_all);
      case Verb::go: return runner_.go(command.range ? std::optional(command.range->first) : std::nullopt);
      case Verb::help: return session_.remark(executive_help);
      case Verb::finished: return;
    }
  }

  void print(LineRange range) {
    if (range.last > buffer_.size()) throw Refusal{snobol::format("there is no line {}", range.last)};
    session_.machine().files().output()->write(buffer_.text(range));
    buffer_.set_current(range.last);
  }

  void print_previous() {
    if (buffer_.current() <= 1) throw Refusal{"there is no line 0"};
    print({buffer_.current() - 1, buffer_.current() - 1});
  }

  void write(const std::string& path, LineRange range) {
    try {
      session_.machine().files().flush_all();  // The file may be the console.
      session_.machine().host().replace_file(path, buffer_.text(range));
    } catch (const engine::HostError& error) {
      throw Refusal{snobol::format("cannot write '{}': {}", path, error.what())};
    }
    if (session_.is_terminal()) session_.remark(snobol::format("{} LINES", range.last + 1 - range.first));
  }

  void set_breakpoints(LineRange range) {
    bool has_statement = false;
    for (std::size_t number = range.first; number <= range.last; ++number) {
      buffer_.set_breakpoint(number, buffer_[number].is_statement);
      has_statement = has_statement || buffer_[number].is_statement;
    }
    if (!has_statement) throw Refusal{"only a statement can have a breakpoint"};
  }

  void kill_breakpoints(LineRange range) {
    for (std::size_t number = range.first; number <= range.last; ++number) buffer_.set_breakpoint(number, false);
  }

  Session& session_;
  Buffer buffer_;
  Editor editor_;
  Runner runner_;
  bool verbose_ = true;
};

}  // namespace

engine::Outcome run_executive(Session& session, const std::vector<std::string>& files) {
  return Executive(session).run(files);
}

}  // namespace snobol::shell
