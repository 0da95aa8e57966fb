#include "conformance/runner/diff.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "common/internal/printable.hpp"
#include "common/text/format.hpp"

namespace snobol::conformance {
namespace {

constexpr std::size_t context_lines = 3;
constexpr std::size_t most_diff_lines = 60;
constexpr std::size_t widest_diff_line = 400;
constexpr std::size_t aligned_lines = 1000;  // Only this many lines of each side are searched for ones in common.

using Lines = std::span<const std::string_view>;

struct Edit {
  char mark;  // ' ', '-' or '+'.
  std::string_view line;
};

// Each line keeps its end, so that a missing last one is a difference.
std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

// Follows a longest common subsequence.
void align(Lines old_lines, Lines new_lines, std::vector<Edit>& edits) {
  const std::size_t rows = std::min(old_lines.size(), aligned_lines);
  const std::size_t columns = std::min(new_lines.size(), aligned_lines);
  std::vector<std::uint16_t> table((rows + 1) * (columns + 1));
  const auto common = [&](std::size_t row, std::size_t column) -> auto& { return table[row * (columns + 1) + column]; };
  for (std::size_t row = rows; row-- > 0;) {
    for (std::size_t column = columns; column-- > 0;) {
      common(row, column) = old_lines[row] == new_lines[column]
                                ? static_cast<std::uint16_t>(common(row + 1, column + 1) + 1)
                                : std::max(common(row + 1, column), common(row, column + 1));
    }
  }
  std::size_t row = 0;
  std::size_t column = 0;
  while (row < old_lines.size() || column < new_lines.size()) {
    const bool both = row < old_lines.size() && column < new_lines.size();
    const bool in_table = row < rows && column < columns;
    if (both && old_lines[row] == new_lines[column]) {
      edits.push_back({' ', old_lines[row++]});
      ++column;
    } else if (in_table ? common(row + 1, column) >= common(row, column + 1)
                        : row < old_lines.size() && (!both || row <= column)) {
      edits.push_back({'-', old_lines[row++]});
    } else {
      edits.push_back({'+', new_lines[column++]});
    }
  }
}

std::vector<Edit> edits_between(Lines old_lines, Lines new_lines) {
  std::vector<Edit> edits;
  std::size_t same = 0;
  for (; same < old_lines.size() && same < new_lines.size() && old_lines[same] == new_lines[same]; ++same) {
    edits.push_back({' ', old_lines[same]});
  }
  align(old_lines.subspan(same), new_lines.subspan(same), edits);
  return edits;
}

std::size_t next_change(const std::vector<Edit>& edits, std::size_t index) {
  while (index < edits.size() && edits[index].mark == ' ') ++index;
  return index;
}

// Changes whose contexts would touch share a hunk.
std::size_t hunk_end(const std::vector<Edit>& edits, std::size_t change) {
  while (true) {
    const std::size_t next = next_change(edits, change + 1);
    if (next == edits.size() || next - change - 1 > 2 * context_lines) break;
    change = next;
  }
  return std::min(edits.size(), change + 1 + context_lines);
}

// "START,COUNT" for the side that lacks the lines marked `absent`.
std::string hunk_range(std::span<const Edit> edits, std::size_t begin, std::size_t end, char absent) {
  const auto count = [&](std::span<const Edit> part) {
    return std::count_if(part.begin(), part.end(), [&](const Edit& edit) { return edit.mark != absent; });
  };
  const auto length = count(edits.subspan(begin, end - begin));
  return snobol::format("{},{}", count(edits.first(begin)) + (length > 0 ? 1 : 0), length);
}

std::string show_edit(const Edit& edit) {
  const bool ended = edit.line.ends_with('\n');
  const std::string_view text = edit.line.substr(0, edit.line.size() - (ended ? 1 : 0));
  return snobol::format("{}{}{}\n{}", edit.mark, printable(text.substr(0, widest_diff_line)),
                        text.size() > widest_diff_line ? "..." : "", ended ? "" : "\\ No newline at end of file\n");
}

}  // namespace

std::string unified_diff(std::string_view expected, std::string_view actual, std::string_view expected_name,
                         std::string_view actual_name) {
  if (expected == actual) return {};
  const std::vector<Edit> edits = edits_between(lines_of(expected), lines_of(actual));
  std::string diff = snobol::format("--- {}\n+++ {}\n", expected_name, actual_name);
  std::size_t shown = 0;
  for (std::size_t change = next_change(edits, 0); change < edits.size();) {
    const std::size_t begin = change - std::min(change, context_lines);
    const std::size_t end = hunk_end(edits, change);
    diff += snobol::format("@@ -{} +{} @@\n", hunk_range(edits, begin, end, '+'), hunk_range(edits, begin, end, '-'));
    for (std::size_t index = begin; index < end; ++index) {
      if (++shown > most_diff_lines) return diff + "(the rest is not shown)\n";
      diff += show_edit(edits[index]);
    }
    change = next_change(edits, end);
  }
  return diff;
}

}  // namespace snobol::conformance
