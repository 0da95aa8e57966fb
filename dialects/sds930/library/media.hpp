// The current input and output media of section 8: the console, until the program names a file.
#pragma once

#include "engine/public/plain_runtime.hpp"

namespace snobol::sds930 {

class Media final : public engine::PlainRuntime {
 public:
  explicit Media(engine::Machine& machine);

  // These fail at the end of the file.
  engine::Value read_character();
  engine::Value read_line();

  // CR LF, a lone CR and a lone LF each end the line.
  void write(std::string_view text);
  void write_line(std::string_view text);

  // The null name selects the console. False if the file can't be opened, and the medium then stays as it was.
  bool select_input(std::string_view name);
  bool select_output(std::string_view name);

 private:
  bool is_hidden(std::string_view name) const override { return name == "CR" || name == "LF" || name == "QUOTE"; }
  std::shared_ptr<engine::Channel> open(std::string_view name, engine::OpenMode mode);

  std::shared_ptr<engine::Channel> input_;
  std::shared_ptr<engine::Channel> output_;
  bool after_return_ = false;
};

// Ties CIN, LIN, SOUT and LOUT to the media, which must outlive the machine's use of them.
void associate_media(engine::Machine& machine, Media& media);

}  // namespace snobol::sds930
