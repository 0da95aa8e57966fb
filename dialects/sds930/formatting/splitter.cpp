#include "dialects/sds930/formatting/splitter.hpp"

#include <range/v3/algorithm/count.hpp>

#include "common/source/sequence_numbers.hpp"
#include "common/text/characters.hpp"

namespace snobol::sds930 {
namespace {

constexpr formatting::Literals literals = {.quotes = "'"};

class LineSplitter final : public formatting::Splitter {
 public:
  formatting::SplitProgram split(const std::shared_ptr<const SourceFile>& source, const ParseOptions& /*options*/,
                                 const Parsed& /*parsed*/) const override {
    const formatting::Numbering numbering(source);
    formatting::SplitProgram program{.literals = literals,
                                     .last_column = numbering.has_card_numbers() ? statement_columns : 0};
    bool continues = false;
    bool in_literal = false;
    for (std::uint32_t line = source->first_line(); line <= source->last_line(); ++line) {
      formatting::Fields fields = numbering.fields_of(line);
      const std::string_view text = trim_right(fields.text);
      if (!continues && text.starts_with('*')) continue;
      fields.continues = std::exchange(continues, text.ends_with('\\'));
      const bool starts_in_literal = in_literal;
      in_literal = continues && in_literal != (ranges::count(text, '\'') % 2 == 1);
      if (text.empty() || starts_in_literal) continue;
      if (!fields.continues) {
        if (text.starts_with('$')) continue;  // A function's declaration stands out in column 1.
        fields.label = text.substr(0, text.find_first_of(" \t"));
      }
      split_at_slash(fields, text.substr(fields.label.size()), literals, {.needs_blank_before = true});
      program.lines.push_back(fields);
    }
    return program;
  }
};

}  // namespace

const formatting::Splitter& line_splitter() {
  static const LineSplitter instance;
  return instance;
}

}  // namespace snobol::sds930
