#include "common/formatting/internal/layout.hpp"

#include <array>
#include <limits>
#include <optional>
#include <range/v3/algorithm/count_if.hpp>
#include <range/v3/algorithm/max.hpp>
#include <span>

#include "common/source/sequence_numbers.hpp"
#include "common/text/characters.hpp"

namespace snobol::formatting {
namespace {

// Columns count from 0 here, and as a screen shows them. Limits count bytes, as a compiler does.
constexpr std::size_t tab_width = 8;
constexpr auto body_columns = std::to_array<std::size_t>({8, 12, 16});
constexpr auto goto_columns = std::to_array<std::size_t>({40, 44, 48, 52, 56, 60, 64});
constexpr std::size_t usual_gap = 2;     // Before a goto or remark that can't start in its column.
constexpr std::size_t widest_goto = 24;  // A line that goes further past the gotos' column moves no other's remark.

// A few long lines may stick out, so that the rest stay compact: each step to the right must line up more than this
// percentage of the lines.
constexpr std::size_t body_step_price = 10;
constexpr std::size_t goto_step_price = 3;

std::size_t column_after(std::string_view text, std::size_t column = 0) {
  for (const char byte : text) {
    const bool starts_character = (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
    if (byte == '\t') {
      column += tab_width - column % tab_width;
    } else if (starts_character) {
      ++column;
    }
  }
  return column;
}

std::string_view before(std::string_view part, std::string_view whole) {
  return whole.substr(0, static_cast<std::size_t>(part.data() - whole.data()));
}

// Tabs become the blanks that they showed as, so that what the author lined up inside bodies moves as one.
std::string without_tabs(std::string_view body, std::size_t column, const Literals& literals) {
  std::string result;
  while (true) {
    const std::size_t tab = literals.find(body, '\t');
    result += body.substr(0, tab);
    if (tab == body.size()) return result;
    const std::size_t start = column_after(body.substr(0, tab), column);
    column = column_after("\t", start);
    result.append(column - start, ' ');
    body.remove_prefix(tab + 1);
  }
}

// A line that is being written, field by field.
class Row {
 public:
  Row(const Fields& fields, const SplitProgram& program) : fields_(fields), text_(fields.label) {
    if (!fields.body.empty()) old_body_column_ = column_after(before(fields.body, fields.text));
    body_ = fields.keeps_its_tabs ? fields.body : without_tabs(fields.body, old_body_column_, program.literals);
    column_ = column_after(text_);

    std::size_t needed = text_.size();
    for (const std::string_view field : {std::string_view(body_), fields.go_to, fields.remark}) {
      if (!field.empty()) needed += 1 + field.size();
    }
    // Text past the last column stays there: the original system ignored it, and mustn't start to read it.
    const std::size_t limit = limit_for(fields, program);
    is_fixed_ = needed > limit || trim_right(fields.text).size() > limit || ends_in_padding(fields.text);
    if (!is_fixed_) spare_ = limit - needed;
  }

  const Fields& fields() const { return fields_; }
  bool is_fixed() const { return is_fixed_; }
  std::size_t column() const { return column_; }
  std::size_t old_body_column() const { return old_body_column_; }

  // Whether the next field can start in that column.
  bool reaches(std::size_t column) const { return !is_fixed_ && column > column_ && column - column_ - 1 <= spare_; }

  // Gives the column where it did start.
  std::size_t add_body(std::size_t column) {
    return is_fixed_ ? old_body_column_ : add(body_, std::max(column, column_ + 1));
  }

  void add_after_body(std::string_view field, std::size_t column) {
    if (!field.empty()) add(field, column > column_ ? column : column_ + usual_gap);
  }

  std::string whole_line(std::string_view old_line) const {
    std::string line = std::string(before(fields_.text, old_line)) + text_;
    if (fields_.card_number.empty()) return line;
    line.resize(old_line.size() - fields_.card_number.size(), ' ');
    return line.append(fields_.card_number);
  }

 private:
  static std::size_t limit_for(const Fields& fields, const SplitProgram& program) {
    if (fields.card_number.empty()) {
      return program.last_column == 0 ? std::numeric_limits<std::size_t>::max() : program.last_column;
    }
    // A number that stops short of the card's edge is known by the blank before it.
    constexpr std::size_t full_number = 8;
    return statement_columns - (trim_right(fields.card_number).size() < full_number ? 1 : 0);
  }

  // Without the blanks after it, such a character would no longer be read as part of the line.
  static bool ends_in_padding(std::string_view text) {
    text = trim_right(text);
    return text.ends_with('\f') || text.ends_with('\x1A') || text.ends_with('\0');
  }

  // Starts further left if the line would otherwise grow too long.
  std::size_t add(std::string_view field, std::size_t column) {
    const std::size_t padding = std::min(column - column_ - 1, spare_);
    const std::size_t start = column_ + 1 + padding;
    spare_ -= padding;
    text_.append(1 + padding, ' ').append(field);
    column_ = column_after(field, start);
    return start;
  }

  Fields fields_;
  std::string body_;
  std::string text_;
  std::size_t old_body_column_ = 0;
  std::size_t column_ = 0;
  std::size_t spare_ = 0;  // The blanks that may still be added, besides one before each field.
  bool is_fixed_ = false;  // The line stays as it was.
};

std::vector<Row> make_rows(const SplitProgram& program) {
  std::vector<Row> rows;
  rows.reserve(program.lines.size());
  for (Fields fields : program.lines) {
    const bool continues_goto = fields.continues && !rows.empty() && !rows.back().fields().go_to.empty();
    if (continues_goto && fields.go_to.empty()) std::swap(fields.body, fields.go_to);
    rows.emplace_back(fields, program);
  }
  return rows;
}

// `suits` says whether a row would line up in a column.
template <typename Suits>
std::size_t choose_column(std::span<const std::size_t> columns, std::size_t step_price, const std::vector<Row>& rows,
                          const Suits& suits) {
  std::vector<std::size_t> counts;
  for (const std::size_t column : columns) {
    const auto count = ranges::count_if(rows, [&](const Row& row) { return suits(row, column); });
    counts.push_back(static_cast<std::size_t>(count));
  }
  const std::size_t price = step_price * ranges::max(counts);
  std::size_t best = 0;
  for (std::size_t index = 1; index < counts.size(); ++index) {
    if (100 * counts[index] > 100 * counts[best] + (index - best) * price) best = index;
  }
  return columns[best];
}

// A continuation keeps its place under the statement's first line, but starts no further left than other bodies.
void place_bodies(std::vector<Row>& rows) {
  const std::size_t usual = choose_column(body_columns, body_step_price, rows, [](const Row& row, std::size_t column) {
    const Fields& fields = row.fields();
    return !fields.label.empty() && !fields.continues && !fields.body.empty() && row.reaches(column);
  });
  struct Move {
    std::size_t from;
    std::size_t to;
  };
  std::optional<Move> first;
  for (Row& row : rows) {
    if (!row.fields().continues) first.reset();
    if (row.fields().body.empty()) continue;
    if (first) {
      row.add_body(std::max(row.old_body_column() + first->to, usual + first->from) - first->from);
    } else {
      first = Move{row.old_body_column(), row.add_body(usual)};
    }
  }
}

// Gives their column.
std::size_t place_gotos(std::vector<Row>& rows) {
  const std::size_t usual = choose_column(goto_columns, goto_step_price, rows, [](const Row& row, std::size_t column) {
    return !row.fields().go_to.empty() && row.reaches(column) && row.column() + usual_gap <= column;
  });
  for (Row& row : rows) row.add_after_body(row.fields().go_to, usual);
  return usual;
}

void place_remarks_together(std::span<Row> rows, std::size_t goto_column) {
  std::size_t column = goto_column;
  for (const Row& row : rows) {
    if (row.is_fixed() || row.column() > goto_column + widest_goto) continue;
    column = std::max(column, row.column() + usual_gap);
  }
  for (Row& row : rows) row.add_after_body(row.fields().remark, column);
}

// The remarks of neighbouring lines share a column.
void place_remarks(std::span<Row> rows, std::size_t goto_column) {
  const auto joins = [](const Fields& above, const Fields& below) {
    return !above.remark.empty() && !below.remark.empty() && above.line + 1 == below.line;
  };
  while (!rows.empty()) {
    std::size_t count = 1;
    while (count < rows.size() && joins(rows[count - 1].fields(), rows[count].fields())) ++count;
    place_remarks_together(rows.first(count), goto_column);
    rows = rows.subspan(count);
  }
}

}  // namespace

std::vector<NewLine> lay_out(const SourceFile& source, const SplitProgram& program) {
  std::vector<Row> rows = make_rows(program);
  place_bodies(rows);
  place_remarks(rows, place_gotos(rows));
  std::vector<NewLine> lines;
  for (const Row& row : rows) {
    const std::uint32_t number = row.fields().line;
    if (!row.is_fixed()) lines.push_back({number, row.whole_line(source.line(number))});
  }
  return lines;
}

}  // namespace snobol::formatting
