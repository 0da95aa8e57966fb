// SNOOPS, the operating system behind the dot commands: the Teletype, one input file and one output file. It
// complains on standard error of what it can't do, and the program goes on.
#pragma once

#include "dialects/alc/library/line_reader.hpp"
#include "engine/public/plain_runtime.hpp"

namespace snobol::alc {

class Snoops final : public engine::PlainRuntime {
 public:
  explicit Snoops(engine::Machine& machine);

  void type(std::string_view text, bool end_line);
  engine::Value accept();

  bool open_input(std::string_view name);
  engine::Value read();
  void close_input();
  void rename_input(std::string_view name);
  void keep_input_numbers(bool keep) { keeps_input_numbers_ = keep; }

  bool open_output(std::string_view name, bool append);
  void write(std::string_view text, bool end_line);
  void close_output();
  void rename_output(std::string_view name);
  void expect_output_numbers(bool expect) { expects_output_numbers_ = expect; }

 private:
  bool is_hidden(std::string_view name) const override { return name.starts_with('@'); }
  void complain(std::string_view complaint, std::string hint = {});
  std::shared_ptr<engine::Channel> open(const std::string& path, engine::OpenMode mode);
  void rename(const std::string& path, std::string_view name);

  LineReader teletype_;
  std::optional<LineReader> input_;
  std::string input_path_;
  std::shared_ptr<engine::Channel> output_;
  std::string output_path_;      // Empty for the Teletype.
  bool reads_teletype_ = false;  // As the input file.
  bool keeps_input_numbers_ = false;
  bool expects_output_numbers_ = false;
  bool at_start_of_line_ = true;
};

}  // namespace snobol::alc
