// Puts text into the buffer, from the keyboard or a file. Every line is compiled first, so the buffer always holds a
// program without syntax errors.
#pragma once

#include "tools/shell/executive/buffer.hpp"
#include "tools/shell/session.hpp"

namespace snobol::shell {

class Editor {
 public:
  Editor(Session& session, Buffer& buffer) : session_(session), buffer_(buffer) {}

  void insert(std::size_t before);
  void change(LineRange range);
  void edit(LineRange range, bool prints);
  void read_file(const std::string& path, std::size_t before);

  // The first line, with as many more as its backslashes ask for. Nothing if they don't come.
  std::optional<std::string> with_continuations(std::string text, std::string_view draft = {});

  // Whether each statement's code is listed as it is compiled.
  void set_listing(bool wanted) { lists_code_ = wanted; }
  void list_code(LineRange range);
  void list_if_wanted(const core::Program& statement);

 private:
  // Nothing where the text ends.
  std::optional<std::string> read_statement(std::string_view draft);

  // Asks until a statement is right. The lines in `replaced` may have the same labels.
  std::optional<BufferLine> read_correct_line(std::string draft, std::size_t number, LineRange replaced);
  std::optional<BufferLine> check(std::string text, const std::string& file, std::size_t number, LineRange replaced);
  bool is_unique(const BufferLine& line, LineRange replaced);
  void list(core::Program statement);

  Session& session_;
  Buffer& buffer_;
  bool lists_code_ = false;
  bool was_interrupted_ = false;
};

}  // namespace snobol::shell
