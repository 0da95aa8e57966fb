#include "tools/shell/input/line_input.hpp"

#include "tools/shell/input/line_editor.hpp"

namespace snobol::shell {
namespace {

constexpr char control_d = '\x04';

class ChannelInput final : public LineInput {
 public:
  ChannelInput(std::shared_ptr<engine::Channel> lines, std::shared_ptr<engine::Channel> prompts)
      : lines_(std::move(lines)), prompts_(std::move(prompts)) {}

  bool is_terminal() const override { return lines_->is_terminal(); }

  Typed read(std::string_view prompt, std::string_view /*draft*/) override {
    show(prompt);
    Typed typed = next();
    if (typed.kind != Typed::Kind::line) show("\n");
    return typed;
  }

  std::optional<std::string> peek() override {
    if (is_terminal() || !lines_->has_read_ahead()) return std::nullopt;
    std::string line(lines_->read_whole_line().value_or(""));
    lines_->unread(line);
    line.erase(line.find_last_not_of("\r\n") + 1);
    return line;
  }

 private:
  void show(std::string_view text) {
    if (!is_terminal()) return;
    prompts_->write(text);
    prompts_->flush();
  }

  Typed next() {
    try {
      const std::optional<std::string_view> line = lines_->read_line();
      return line ? split_at_control_d(std::string(*line)) : Typed{};
    } catch (const engine::Error& error) {
      if (error.fault != Fault::interrupted) throw;
      return {Typed::Kind::interrupt};
    }
  }

  // In a script, that character means what the key does.
  Typed split_at_control_d(std::string line) {
    const std::size_t mark = line.find(control_d);
    if (mark == std::string::npos) return {Typed::Kind::line, std::move(line)};
    const std::string rest = line.substr(mark == 0 ? 1 : mark);
    if (!rest.empty()) lines_->unread(rest + '\n');
    return mark == 0 ? Typed{} : Typed{Typed::Kind::line, line.substr(0, mark)};
  }

  std::shared_ptr<engine::Channel> lines_;
  std::shared_ptr<engine::Channel> prompts_;
};

std::unique_ptr<LineInput> open_input(engine::Machine& machine, std::shared_ptr<engine::Channel> lines) {
  std::unique_ptr<LineInput> editor = lines->is_terminal() ? open_line_editor(machine, lines) : nullptr;
  return editor ? std::move(editor) : std::make_unique<ChannelInput>(std::move(lines), machine.files().errors());
}

}  // namespace

std::unique_ptr<LineInput> open_console(engine::Machine& machine) {
  return open_input(machine, machine.files().input());
}

std::unique_ptr<LineInput> open_terminal_or_console(engine::Machine& machine) {
  std::unique_ptr<engine::Stream> terminal =
      machine.files().input()->is_terminal() ? nullptr : machine.host().open_terminal();
  return terminal ? open_input(machine, machine.files().adopt(std::move(terminal), "the terminal"))
                  : open_console(machine);
}

}  // namespace snobol::shell
