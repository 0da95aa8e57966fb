// Cuts the lines of any SNOBOL4 into fields for the formatter.
#pragma once

#include "common/formatting/splitter.hpp"

namespace snobol::snobol4_family {

class Splitter final : public formatting::Splitter {
 public:
  // `last_column` is the last that the dialect's original system reads; 0 is no limit.
  Splitter(std::string_view comment_marks, std::size_t last_column)
      : comment_marks_(comment_marks), last_column_(last_column) {}

  formatting::SplitProgram split(const std::shared_ptr<const SourceFile>& source, const ParseOptions& options,
                                 const Parsed& parsed) const override;

 private:
  bool starts_comment(std::string_view text) const;
  bool split_line(formatting::Fields& fields) const;

  std::string_view comment_marks_;
  std::size_t last_column_;
};

}  // namespace snobol::snobol4_family
