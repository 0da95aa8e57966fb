#include "conformance/runner/report.hpp"

#include <algorithm>
#include <cstring>
#include <map>

#include "common/internal/printable.hpp"
#include "common/text/format.hpp"
#include "conformance/runner/diff.hpp"

namespace snobol::conformance {
namespace {

constexpr std::size_t table_width = 110;

// Puts 3.2 before 3.10.
struct SectionOrder {
  bool operator()(const std::string& left, const std::string& right) const {
    return ::strverscmp(left.c_str(), right.c_str()) < 0;
  }
};

std::map<std::string, std::vector<Grade>> by_dialect(const std::vector<Grade>& grades) {
  std::map<std::string, std::vector<Grade>> groups;
  for (const Grade& grade : grades) groups[grade.where.dialect].push_back(grade);
  return groups;
}

// A cell for each section: its name, the cases passed out of those run, and a mark if any failed.
std::vector<std::string> section_cells(const std::vector<Grade>& grades) {
  std::map<std::string, Tally, SectionOrder> sections;
  for (const Grade& grade : grades) {
    for (const std::string& section : grade.sections) sections[section].add(grade.verdict);
    if (grade.sections.empty()) sections["(no section)"].add(grade.verdict);
  }
  std::size_t widest = 0;
  for (const auto& [name, counts] : sections) widest = std::max(widest, name.size());
  std::vector<std::string> cells;
  cells.reserve(sections.size());
  for (const auto& [name, counts] : sections) {
    const std::size_t run = counts.passed + counts.failed;
    const std::string score = run == 0 ? "skipped" : snobol::format("{}/{}", counts.passed, run);
    cells.push_back(snobol::format("  {:<{}} {:>7} {}", name, widest, score, counts.failed > 0 ? '!' : ' '));
  }
  return cells;
}

// Reads down each column.
std::string in_columns(const std::vector<std::string>& cells) {
  const std::size_t columns = std::max<std::size_t>(1, table_width / cells.front().size());
  const std::size_t rows = (cells.size() + columns - 1) / columns;
  std::string table;
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t index = row; index < cells.size(); index += rows) table += cells[index];
    table.erase(table.find_last_not_of(' ') + 1);
    table += '\n';
  }
  return table;
}

std::string xml(std::string_view bytes) {
  std::string text;
  for (const char character : printable(bytes)) {
    switch (character) {
      case '&': text += "&amp;"; break;
      case '<': text += "&lt;"; break;
      case '>': text += "&gt;"; break;
      case '"': text += "&quot;"; break;
      default: text += character;
    }
  }
  return text;
}

std::string junit_counts(const std::vector<Grade>& grades) {
  const Tally counts = tally(grades);
  return snobol::format(R"(tests="{}" failures="{}" errors="0" skipped="{}")", counts.total(), counts.failed,
                        counts.skipped);
}

std::string junit_case(const Grade& grade) {
  const std::string start = snobol::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}")",
                                           xml(grade.where.dialect), xml(grade.where.program.string()), grade.seconds);
  if (grade.verdict == Verdict::passed) return start + "/>\n";
  return snobol::format("{0}>\n      <{1} message=\"{2}\">{3}</{1}>\n    </testcase>\n", start,
                        grade.verdict == Verdict::failed ? "failure" : "skipped", xml(grade.reason),
                        xml(grade.details));
}

}  // namespace

void Tally::add(Verdict verdict) {
  switch (verdict) {
    case Verdict::passed: ++passed; break;
    case Verdict::failed: ++failed; break;
    case Verdict::skipped: ++skipped; break;
  }
}

std::string Tally::text() const { return snobol::format("{} passed, {} failed, {} skipped", passed, failed, skipped); }

Tally tally(const std::vector<Grade>& grades) {
  Tally counts;
  for (const Grade& grade : grades) counts.add(grade.verdict);
  return counts;
}

std::string text_report(const std::vector<Grade>& grades) {
  std::string report;
  for (const Grade& grade : grades) {
    if (grade.verdict != Verdict::failed) continue;
    report += snobol::format("FAIL {}: {}\n{}\n", grade.where.program.string(), grade.reason, grade.details);
  }
  for (const auto& [dialect, group] : by_dialect(grades)) {
    const Tally counts = tally(group);
    report += snobol::format("{}: {}/{} by manual section\n{}\n", dialect, counts.passed, counts.passed + counts.failed,
                             in_columns(section_cells(group)));
  }
  return printable(report) + tally(grades).text() + '\n';
}

std::string junit_report(const std::vector<Grade>& grades) {
  std::string report =
      snobol::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n", junit_counts(grades));
  for (const auto& [dialect, group] : by_dialect(grades)) {
    report += snobol::format("  <testsuite name=\"{}\" {}>\n", xml(dialect), junit_counts(group));
    for (const Grade& grade : group) report += junit_case(grade);
    report += "  </testsuite>\n";
  }
  return report + "</testsuites>\n";
}

}  // namespace snobol::conformance
