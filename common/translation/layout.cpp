#include "common/translation/layout.hpp"

#include <algorithm>
#include <range/v3/algorithm/replace.hpp>

#include "common/text/characters.hpp"

namespace snobol::translation {
namespace {

constexpr std::size_t usual_body_column = 8;
constexpr std::size_t last_body_column = 16;
constexpr std::size_t continuation_indent = 4;
constexpr std::size_t card_columns = 80;

std::size_t printed_size(std::string_view body) {
  std::size_t size = body.size();
  for (std::size_t place = 1; place < body.size(); ++place)
    size -= body[place] == soft_break && body[place - 1] == ',' ? 1 : 0;
  return size;
}

class PageWriter {
 public:
  PageWriter(const std::vector<Line>& lines, const PageStyle& style) : style_(style) {
    for (const Line& line : lines) {
      if (!line.body.empty() && line.label.size() < last_body_column) {
        body_column_ = std::max(body_column_, line.label.size() + 1);
      }
    }
    transfer_column_ = body_column_ + last_body_column;
    for (const Line& line : lines) {
      const std::size_t end = body_column_ + printed_size(line.body) + 2;
      if (!line.transfer.empty())
        transfer_column_ = std::max(transfer_column_, std::min(end, style.last_transfer_column));
    }
  }

  void write(const Line& line) {
    for (const core::CommentLine& comment : line.comments) write_comment(comment);
    if (line.remark && (style_.remark_mark.empty() || (line.body.empty() && line.transfer.empty()))) {
      write_comment(line.remark);
    }
    current_ = line.label;
    if (!line.body.empty()) write_body(line.body);
    if (!line.transfer.empty()) write_transfer(line.transfer, line.body.empty());
    if (line.remark && !style_.remark_mark.empty() && !(line.body.empty() && line.transfer.empty())) {
      move_to(transfer_column_ + (line.transfer.empty() ? 0 : last_body_column), 2);
      (current_ += style_.remark_mark) += *line.remark;
    }
    if (!current_.empty()) end_line();
  }

  std::string finish() { return std::move(page_); }

 private:
  bool overflows(std::size_t more) const {
    return style_.width != 0 && current_.size() + more + style_.continued.size() > style_.width;
  }

  void move_to(std::size_t column, std::size_t least_gap) {
    current_.resize(std::max(column, current_.size() + least_gap), ' ');
  }

  // A full card that ends in a digit would be taken to have a sequence number.
  void end_line() {
    if (current_.size() == card_columns && is_digit(current_.back()) && current_.find(' ') < body_column_) {
      current_.insert(current_.find(' '), " ");
    }
    (page_ += std::exchange(current_, {})) += '\n';
  }

  void continue_line() {
    current_ += style_.continued;
    end_line();
    current_ = style_.continues;
  }

  // A Ctrl-Z would end the file on some systems.
  void write_comment(const core::CommentLine& comment) {
    if (comment) page_ += style_.comment_mark;
    for (const char character : comment ? trim_right(*comment) : "") {
      page_ += character == '\x1A' ? std::string("^Z") : std::string(1, character);
    }
    page_ += '\n';
  }

  void write_body(std::string_view body) {
    move_to(body_column_, 1);
    if (style_.width == 0) return current_.append(body), void();
    for (bool first = true; !body.empty(); first = false) {
      const std::string_view word = body.substr(0, body.find(soft_break));
      body.remove_prefix(std::min(body.size(), word.size() + 1));
      if (!first && overflows(std::min(word.size(), word.find(hard_break)) + 1)) {
        continue_line();
        move_to(body_column_ + continuation_indent, 1);
      } else if (!first && !current_.ends_with(',')) {
        current_ += ' ';
      }
      for (const char character : word) character == hard_break ? continue_literal() : current_.push_back(character);
    }
  }

  void continue_literal() { (page_ += std::exchange(current_, {})) += "\\\n"; }

  void write_transfer(std::string transfer, bool alone) {
    if (style_.width != 0) ranges::replace(transfer, soft_break, ' ');
    std::erase(transfer, hard_break);
    if (!alone && current_.size() + 2 > transfer_column_ && overflows(transfer.size() + 2)) continue_line();
    const std::size_t room = style_.width > transfer.size() ? style_.width - transfer.size() : 0;
    move_to(style_.width == 0 ? transfer_column_ : std::min(transfer_column_, room), 2);
    current_ += transfer;
  }

  const PageStyle& style_;
  std::size_t body_column_ = usual_body_column;
  std::size_t transfer_column_ = 0;
  std::string current_;
  std::string page_;
};

}  // namespace

std::string lay_out(const std::vector<Line>& lines, const PageStyle& style) {
  PageWriter writer(lines, style);
  for (const Line& line : lines) writer.write(line);
  return writer.finish();
}

core::Program with_source_asides(core::Program program, const std::function<bool(std::string_view)>& is_aside) {
  const SourceFile& source = *program.files.front();
  std::uint32_t next = source.first_line() + (source.has_interpreter_line() ? 1 : 0);
  const auto take_asides = [&](core::Statement& statement) {
    statement.comments.clear();
    for (; next < statement.position.line; ++next) {
      const std::string_view line = trim_right(source.line(next));
      if (line.empty() || is_aside(line)) statement.comments.emplace_back(line);
    }
  };
  std::erase_if(program.statements, [](const core::Statement& statement) { return statement.position.file != 0; });
  for (core::Statement& statement : program.statements) take_asides(statement);
  take_asides(program.end);
  return program;
}

std::string transfer_text(const core::Statement& statement,
                          const std::function<std::string(const core::Goto&)>& target) {
  if (statement.on_success == statement.on_failure) return statement.on_success ? target(*statement.on_success) : "";
  return (statement.on_success ? 'S' + target(*statement.on_success) : "") +
         (statement.on_failure ? 'F' + target(*statement.on_failure) : "");
}

}  // namespace snobol::translation
