#include "dialects/snobol4_family/formatting/splitter.hpp"

#include <range/v3/algorithm/count.hpp>

#include "common/source/sequence_numbers.hpp"
#include "dialects/snobol4_family/syntax/scanning.hpp"

namespace snobol::snobol4_family {
namespace {

constexpr formatting::Literals literals = {.quotes = "'\""};

bool starts_continuation(std::string_view text) { return text.starts_with('+') || text.starts_with('.'); }

bool starts_with_end(std::string_view text) { return is_end_label(first_word(text), true); }

// Control lines decide whether `end` is the end, so it is found from the data that the reader left.
std::uint32_t last_program_line(const Parsed& parsed) {
  const SourceFile& source = *parsed.program.files.front();
  if (!source.from_line(source.first_line()).ends_with(parsed.data)) return source.last_line();
  return source.last_line() - static_cast<std::uint32_t>(ranges::count(parsed.data, '\n'));
}

}  // namespace

bool Splitter::starts_comment(std::string_view text) const {
  return !text.empty() && comment_marks_.find(text.front()) != std::string_view::npos;
}

// Statements that share a line make one body, and the goto is the last one's. False if the line is to stay as it is.
bool Splitter::split_line(formatting::Fields& fields) const {
  const std::string_view text = fields.text;
  if (starts_comment(text) || text.starts_with('-')) return false;
  fields.continues = starts_continuation(text);
  fields.label = fields.continues ? text.substr(0, 1) : first_word(text);

  std::size_t start = fields.label.size();  // Of the last statement, after its label.
  std::size_t stop = skip_literals(text, start);
  while (stop < text.size()) {
    const std::string_view next = text.substr(stop + 1);
    if (text[stop] != ';' || starts_continuation(next) || next.starts_with('-') || starts_with_end(next)) return false;
    if (starts_comment(next)) break;
    if (trim_left(next).empty()) {
      stop = text.size();
      break;
    }
    fields.keeps_its_tabs = true;
    start = stop + 1 + first_word(next).size();
    stop = skip_literals(text, start);
  }

  const std::size_t colon = literals.find(text.substr(0, stop), ':', start);
  fields.body = trim(text.substr(fields.label.size(), colon - fields.label.size()));
  fields.go_to = trim_right(text.substr(colon, stop - colon));
  fields.remark = text.substr(stop);
  return !trim_left(text.substr(0, stop)).empty();
}

formatting::SplitProgram Splitter::split(const std::shared_ptr<const SourceFile>& source,
                                         const ParseOptions& /*options*/, const Parsed& parsed) const {
  const formatting::Numbering numbering(source, starts_with_end);
  formatting::SplitProgram program{.literals = literals,
                                   .last_column = numbering.has_card_numbers() ? statement_columns : last_column_};
  const std::uint32_t last = last_program_line(parsed);
  for (std::uint32_t line = source->first_line(); line <= last; ++line) {
    formatting::Fields fields = numbering.fields_of(line);
    // What follows the start label on the END line is free text.
    if (!starts_with_end(fields.text) && split_line(fields)) program.lines.push_back(fields);
  }
  return program;
}

}  // namespace snobol::snobol4_family
