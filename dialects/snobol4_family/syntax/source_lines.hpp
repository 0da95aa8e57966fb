// The lines of a program in the order in which they are compiled: preloaded files, the program, and the files that
// they include. Sequence numbers are gone, and each line has the place that -LINE gave it.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "common/dialect/dialect.hpp"
#include "dialects/snobol4_family/syntax/options.hpp"

namespace snobol::snobol4_family {

struct SourceLine {
  std::string_view text;
  Position position;
};

class SourceLines {
 public:
  enum class Inclusion { done, missing, loop, too_large, not_built };

  // Every file that a position refers to is added to `files`, the program first.
  SourceLines(std::shared_ptr<const SourceFile> program, const ParseOptions& options, SourceFiles& files,
              const ReaderOptions& dialect);

  std::optional<SourceLine> next();

  // The file's lines come next. Each name is included once; trailing blanks make a new name for the same file.
  Inclusion include(std::string_view name);

  // The include library's file of that name, or null.
  const LibraryFile* in_library(std::string_view name) const;

  // Gives the next line this number, and this file name unless it is empty.
  void renumber(std::uint32_t number, std::string_view name);

  // What is left of the file being read.
  std::string_view rest() const;

 private:
  struct OpenFile {
    std::shared_ptr<const SourceFile> source;
    std::string path;
    std::uint32_t next_line;
    bool has_sequence_numbers;
    Position shown;  // Of the next line.
  };

  void open(std::shared_ptr<const SourceFile> source, std::string path);
  Inclusion include_from_library(const LibraryFile& file);
  std::vector<std::string> paths_for(const std::string& name) const;

  const ParseOptions& options_;
  const ReaderOptions& dialect_;
  SourceFiles& files_;
  // A whole program has END in column 1, so these can't be its labels. An included file has them only if it does.
  bool has_line_numbers_;
  std::vector<OpenFile> open_;
  std::set<std::string, std::less<>> included_;
};

}  // namespace snobol::snobol4_family
