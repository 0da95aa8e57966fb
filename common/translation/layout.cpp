#include "common/translation/layout.hpp"

#include <algorithm>
#include <array>

#include "common/text/characters.hpp"

namespace snobol::translation {
namespace {

constexpr std::size_t usual_body_column = 8;
constexpr std::size_t last_body_column = 16;
constexpr std::size_t continuation_indent = 4;
constexpr std::size_t card_columns = 80;
constexpr std::uint32_t most_lines_skipped = 3;  // By comments within a statement.
constexpr std::array authors_break = {soft_break, soft_break};

bool is_tight(char before) { return before == ',' || before == '('; }

// Of the body's last line, if the author has continued it.
std::size_t printed_size(std::string_view body) {
  const std::size_t last_break = body.rfind(authors_break.data(), std::string_view::npos, authors_break.size());
  if (last_break != std::string_view::npos)
    return continuation_indent + printed_size(body.substr(last_break + authors_break.size()));
  std::size_t size = body.size();
  for (std::size_t place = 1; place < body.size(); ++place)
    size -= body[place] == soft_break && is_tight(body[place - 1]) ? 1 : 0;
  return size;
}

// The place of an expression's first or last part that has one.
Position edge_of(const core::Expression& node, bool is_last) {
  const bool starts_itself = !is_last && node.kind == core::Kind::call && node.position.line != 0;
  for (std::size_t index = 0; index < node.operands.size() && !starts_itself; ++index) {
    const Position edge = edge_of(node.operands[is_last ? node.operands.size() - 1 - index : index], is_last);
    if (edge.line != 0) return edge;
  }
  return node.position;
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
    note_origin({});
    current_ = line.label;
    if (!line.body.empty()) write_body(line.body);
    if (!line.transfer.empty()) write_transfer(line.transfer, line.body.empty());
    if (line.remark && !style_.remark_mark.empty() && !(line.body.empty() && line.transfer.empty())) {
      move_to(transfer_column_ + (line.transfer.empty() ? 0 : last_body_column), 2);
      (current_ += style_.remark_mark) += *line.remark;
    }
    if (!current_.empty()) end_line();
    note_origin(line.origin);
  }

  std::string finish(std::vector<Position>* origins) {
    if (origins != nullptr) *origins = std::move(origins_);
    return std::move(page_);
  }

 private:
  // For each line that has been ended since the last call. A literal may hold line ends of its own.
  void note_origin(Position origin) {
    for (; noted_ < page_.size(); ++noted_) {
      if (page_[noted_] == '\n') origins_.push_back(origin);
    }
  }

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
    write_words(body, body_column_ + continuation_indent);
  }

  // A word that is too long for its indentation gets less.
  void write_words(std::string_view text, std::size_t indent) {
    bool must_break = false;
    for (bool first = true; !text.empty(); first = false) {
      const std::string_view word = text.substr(0, text.find(soft_break));
      text.remove_prefix(std::min(text.size(), word.size() + 1));
      const std::size_t size = std::min(word.size(), word.find(hard_break));
      if (word.empty()) {
        must_break = !first;
        continue;
      }
      if (!first && (std::exchange(must_break, false) || overflows(size + 1))) {
        continue_line();
        move_to(std::min(indent, room_before(size + style_.continued.size())), 1);
      } else if (!first && !is_tight(current_.back())) {
        current_ += ' ';
      }
      for (const char character : word) character == hard_break ? continue_literal() : current_.push_back(character);
    }
  }

  std::size_t room_before(std::size_t size) const { return style_.width > size ? style_.width - size : 0; }

  void continue_literal() { (page_ += std::exchange(current_, {})) += "\\\n"; }

  void write_transfer(std::string transfer, bool alone) {
    std::erase(transfer, hard_break);
    if (style_.width == 0) return move_to(transfer_column_, 2), current_.append(transfer), void();
    const std::size_t size = printed_size(transfer);
    if (!alone && current_.size() + 2 > transfer_column_ && overflows(size + 2)) continue_line();
    move_to(std::min(transfer_column_, room_before(size + style_.continued.size())), 2);
    write_words(transfer, body_column_ + continuation_indent);
  }

  const PageStyle& style_;
  std::size_t body_column_ = usual_body_column;
  std::size_t transfer_column_ = 0;
  std::string current_;
  std::string page_;
  std::vector<Position> origins_;
  std::size_t noted_ = 0;
};

}  // namespace

std::string break_between(const core::Expression& before, const core::Expression& after) {
  const Position end = edge_of(before, true);
  const Position start = edge_of(after, false);
  const bool goes_on = end.line != 0 && start.file == end.file && start.line > end.line &&
                       start.line - end.line <= most_lines_skipped + 1;
  return goes_on ? std::string(authors_break.begin(), authors_break.end()) : std::string{soft_break};
}

core::Statement with_own_positions(core::Statement statement) {
  const Position own = statement.position;
  core::for_each_expression(statement, [&](core::Expression& whole) {
    core::for_each_node(whole, [&](core::Expression& node) {
      if (own.line == 0 || node.position.file != own.file || node.position.line < own.line) node.position = {};
    });
  });
  return statement;
}

std::string lay_out(const std::vector<Line>& lines, const PageStyle& style) { return lay_out(lines, style, nullptr); }

std::string lay_out(const std::vector<Line>& lines, const PageStyle& style, std::vector<Position>* origins) {
  PageWriter writer(lines, style);
  for (const Line& line : lines) writer.write(line);
  return writer.finish(origins);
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
