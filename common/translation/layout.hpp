// Sets printed statements out in columns, and continues those that are too long.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/core/program.hpp"

namespace snobol::translation {

// In a line's body, a blank at which it may be continued. After a comma or an opening parenthesis it is nothing
// unless the line is broken.
constexpr char soft_break = '\n';

// What goes between two neighbouring operands: one soft break, or two where the author went on to a new line between
// them. Two together always continue the line.
std::string break_between(const core::Expression& before, const core::Expression& after);

// The statement without the positions of any parts that were brought in from above it, which say nothing of its lines.
core::Statement with_own_positions(core::Statement statement);

// In a line's body, the end of a line, after which the text goes on in column 1.
constexpr char hard_break = '\r';

struct Line {
  std::vector<core::CommentLine> comments = {};
  std::string label = {};
  std::string body = {};
  std::string transfer = {};
  std::optional<std::string> remark = {};
  Position origin = {};  // Of the source's statement that it comes from, if any.
};

struct PageStyle {
  std::size_t width = 0;  // 0 if no line can be continued.
  std::size_t last_transfer_column = 48;
  std::string_view comment_mark = "*";
  std::string_view remark_mark = {};  // If there is none, remarks go above their lines.
  std::string_view continues = {};    // Starts a line that continues another.
  std::string_view continued = {};    // Ends a line that is continued.
};

std::string lay_out(const std::vector<Line>& lines, const PageStyle& style);

// If `origins` isn't null, it also gets the origin of each line of the text. A comment line has none.
std::string lay_out(const std::vector<Line>& lines, const PageStyle& style, std::vector<Position>* origins);

// For printing a program in its own dialect, where the core program has lost the control lines and what they include:
// keeps the statements of the first file only, and gives them as comments the source's lines above them for which
// `is_aside` holds, marks and all.
core::Program with_source_asides(core::Program program, const std::function<bool(std::string_view)>& is_aside);

// The goto field after its mark: `(L)` or `S(L)F(M)`. `target` prints one with its brackets.
std::string transfer_text(const core::Statement& statement,
                          const std::function<std::string(const core::Goto&)>& target);

}  // namespace snobol::translation
