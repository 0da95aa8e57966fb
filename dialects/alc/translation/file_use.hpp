// What a program's text shows of its input file or its output file.
#pragma once

#include "common/translation/analysis/values.hpp"
#include "common/translation/internal/states.hpp"

namespace snobol::alc::explanation {

using namespace translation;

// What may be open.
constexpr States nothing = 1;
constexpr States file = 2;
constexpr States teletype = 4;

enum class FileCommand : std::uint8_t { none, open, transfer, close, rename };

struct FileUse {
  std::vector<States> states = {};  // At each statement, if the program has any of the commands.
  States opened = 0;
  States transferred = 0;    // Whatever may be open at a read or a write.
  Possible paths = {};       // Of the files.
  bool is_doubtful = false;  // A computed path may name the Teletype.
  bool reopens = false;      // A file may be open when another is opened.
  bool renames = false;
  bool is_plain = true;  // Each command finds one known thing open, so that nothing need keep track as it runs.

  bool opens(States what) const { return (opened & what) != 0; }
};

// The dot command of a statement, if it has one.
Expression* command_of(Statement& statement);

FileCommand input_command(const Expression* call);
FileCommand output_command(const Expression* call);

Possible path_of(const Values& values, const Expression& call);

// What a path may open: a file, the Teletype, or either.
States opened_by(const Possible& path);

FileUse find_file_use(Draft& draft, const Values& values, FileCommand (*kind_of)(const Expression*));

}  // namespace snobol::alc::explanation
