// A program's text, cleaned once so that no front end has to know how it was saved.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace snobol {

// A place in a program. Lines and columns count from 1, columns in bytes; line 0 is no place.
struct Position {
  std::uint32_t file = 0;  // An index into the program's SourceFiles.
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

class SourceFile {
 public:
  // Drops a byte-order mark, a closing Ctrl-Z and the form feeds that start a line, decodes UTF-16 and accepts any
  // line end. A first line that starts with #! becomes empty. `first_line` numbers the first line.
  SourceFile(std::string name, std::string_view bytes, std::uint32_t first_line = 1);

  const std::string& name() const { return name_; }
  std::uint32_t first_line() const { return first_line_; }
  std::uint32_t last_line() const { return first_line_ + static_cast<std::uint32_t>(line_starts_.size()) - 2; }
  bool has_interpreter_line() const { return has_interpreter_line_; }

  // A line without its end; empty if there is no such line.
  std::string_view line(std::uint32_t number) const;

  // That line and all after it, each with its LF.
  std::string_view from_line(std::uint32_t number) const;

 private:
  std::string name_;
  std::string text_;
  std::vector<std::size_t> line_starts_;  // With one more entry for the end of the text.
  std::uint32_t first_line_;
  bool has_interpreter_line_ = false;
};

using SourceFiles = std::vector<std::shared_ptr<const SourceFile>>;

// The limit on a file, so that an endless device is refused, and on a program together with the files that it includes.
constexpr std::size_t largest_source = std::size_t{1} << 28;
constexpr std::string_view too_much_source = "a program and the files that it includes may come to 256 MiB";

bool has_room_for(const SourceFiles& files, std::size_t more_bytes);

}  // namespace snobol
