#include "tools/shell/executive/editor.hpp"

#include "common/source/sequence_numbers.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::shell {
namespace {

bool is_continued(std::string_view text) { return !text.starts_with('*') && trim_right(text).ends_with('\\'); }

std::string_view take_first_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return line;
}

std::shared_ptr<const SourceFile> source_at(const std::string& file, std::string_view text, std::size_t number) {
  return std::make_shared<SourceFile>(file, text, static_cast<std::uint32_t>(number));
}

}  // namespace

std::optional<std::string> Editor::with_continuations(std::string text, std::string_view draft) {
  while (is_continued(text)) {
    const Typed more = session_.read({}, take_first_line(draft));
    was_interrupted_ = more.kind == Typed::Kind::interrupt;
    if (more.kind != Typed::Kind::line) {
      session_.complain("the unfinished statement was dropped");
      return std::nullopt;
    }
    text += '\n' + more.text;
  }
  return text;
}

std::optional<std::string> Editor::read_statement(std::string_view draft) {
  Typed typed = session_.read({}, take_first_line(draft));
  was_interrupted_ = typed.kind == Typed::Kind::interrupt;
  if (typed.kind != Typed::Kind::line || trim_right(typed.text) == ".") return std::nullopt;
  return with_continuations(std::move(typed.text), draft);
}

std::optional<BufferLine> Editor::read_correct_line(std::string draft, std::size_t number, LineRange replaced) {
  while (std::optional<std::string> text = read_statement(draft)) {
    draft = *text;
    if (std::optional<BufferLine> line = check(std::move(*text), "program", number, replaced)) return line;
  }
  return std::nullopt;
}

std::optional<BufferLine> Editor::check(std::string text, const std::string& file, std::size_t number,
                                        LineRange replaced) {
  const std::optional<core::Program> program = session_.compile(source_at(file, text, number));
  if (!program) return std::nullopt;
  BufferLine line{.text = std::move(text), .is_statement = !program->statements.empty()};
  if (line.is_statement) line.label = program->statements.front().label;
  if (!program->functions.empty()) line.function = program->functions.front().name;
  if (!is_unique(line, replaced)) return std::nullopt;
  list_if_wanted(*program);
  return line;
}

bool Editor::is_unique(const BufferLine& line, LineRange replaced) {
  const std::string& name = line.label.empty() ? line.function : line.label;
  for (std::size_t number = 1; !name.empty() && number <= buffer_.size(); ++number) {
    if (replaced.contains(number) || buffer_[number].label != line.label || buffer_[number].function != line.function)
      continue;
    session_.complain(
        snobol::format("line {} has the {} {} already", number, line.label.empty() ? "function" : "label", name));
    return false;
  }
  return true;
}

void Editor::insert(std::size_t before) {
  while (std::optional<BufferLine> line = read_correct_line({}, before, {})) buffer_.insert(before++, std::move(*line));
}

// The old lines stay until the new ones are in, so that Ctrl-C before the first of them changes nothing.
void Editor::change(LineRange range) {
  std::size_t count = 0;
  while (std::optional<BufferLine> line =
             read_correct_line({}, range.first + count, {range.first + count, range.last + count})) {
    buffer_.insert(range.first + count++, std::move(*line));
  }
  if (count == 0 && was_interrupted_) return;
  buffer_.erase({range.first + count, range.last + count}, count == 0 ? range.last + 1 : range.first);
}

void Editor::edit(LineRange range, bool prints) {
  for (std::size_t number = range.first; number <= range.last; ++number) {
    buffer_.set_current(number);
    if (prints) session_.answer(buffer_[number].text);
    std::optional<BufferLine> line = read_correct_line(buffer_[number].text, number, {number, number});
    if (!line) return;
    buffer_.replace(number, std::move(*line));
  }
}

// Only someone at a terminal can correct a line; a script's next line is a command.
void Editor::read_file(const std::string& path, std::size_t before) {
  std::shared_ptr<const SourceFile> source = session_.read_file(path);
  if (!source) return;
  source = without_card_numbers(without_line_numbers(source));
  was_interrupted_ = false;
  const std::size_t first = before;
  for (std::uint32_t next = 1; next <= source->last_line() && !was_interrupted_;) {
    const std::uint32_t number = next;
    std::string text(source->line(next++));
    while (is_continued(text) && next <= source->last_line()) text.append("\n").append(source->line(next++));
    while (is_continued(text)) text.resize(text.rfind('\\'));  // At the file's end, it would take in another line.
    std::optional<BufferLine> line = check(text, source->name(), number, {});
    if (!line && session_.is_terminal()) line = read_correct_line(text, before, {});
    if (line) buffer_.insert(before++, std::move(*line));
  }
  if (session_.is_terminal()) session_.remark(snobol::format("{} LINES", before - first));
}

void Editor::list_code(LineRange range) {
  for (std::size_t number = range.first; number <= range.last; ++number) {
    list(session_.parse(source_at("program", buffer_[number].text, number)).program);
  }
}

void Editor::list_if_wanted(const core::Program& statement) {
  if (lists_code_) list(statement);
}

// The last heading and instruction are the end of a program, which a line doesn't have.
void Editor::list(core::Program statement) {
  if (statement.statements.empty()) return;
  const std::string code = session_.machine().describe_bytecode(std::move(statement));
  const std::size_t end = code.rfind("\nline ");
  session_.answer(std::string_view(code).substr(0, end));
}

}  // namespace snobol::shell
