#include "dialects/sds930/library/media.hpp"

#include <utility>

namespace snobol::sds930 {
namespace {

using engine::Channel;
using engine::Machine;
using engine::Value;

class MediumSource final : public engine::Source {
 public:
  MediumSource(Media& media, Value (Media::*reader)()) : media_(media), reader_(reader) {}
  Value read(Machine& /*machine*/) override { return (media_.*reader_)(); }
  bool reads_indirectly() const override { return false; }

 private:
  Media& media_;
  Value (Media::*reader_)();
};

class MediumSink final : public engine::Sink {
 public:
  MediumSink(Media& media, void (Media::*writer)(std::string_view)) : media_(media), writer_(writer) {}
  void write(Machine& machine, Value value) override { (media_.*writer_)(machine.text(value)); }

 private:
  Media& media_;
  void (Media::*writer_)(std::string_view);
};

}  // namespace

Media::Media(Machine& machine)
    : PlainRuntime(machine, '\''), input_(machine.files().input()), output_(machine.files().output()) {}

Value Media::read_character() {
  const std::optional<char> character = input_->read_character();
  if (!character) return Value::failure();
  return machine().make_string(*character == '\n' ? "\r" : input_->read_rest_of_character(*character));
}

Value Media::read_line() {
  const std::optional<std::string_view> line = input_->read_line();
  if (!line) return Value::failure();
  const InputOutputPolicy& records = machine().policies().input_output;
  return engine::make_record(machine(), *line, static_cast<std::size_t>(records.input_record), records.pads_input);
}

void Media::write(std::string_view text) {
  while (!text.empty()) {
    if (std::exchange(after_return_, false) && text.front() == '\n') text.remove_prefix(1);
    const std::size_t end = text.find('\r');
    if (end == std::string_view::npos) return output_->write(text);
    output_->write_line(text.substr(0, end));
    text.remove_prefix(end + 1);
    after_return_ = true;
  }
}

void Media::write_line(std::string_view text) {
  const auto record = static_cast<std::size_t>(machine().policies().input_output.output_record);
  while (record != 0 && text.size() > record) {
    const std::string_view line = machine().policies().strings.first(text, record);
    if (line.size() == text.size()) break;
    write_line(line);
    text.remove_prefix(line.size());
  }
  write(text);
  output_->write_line("");
  after_return_ = false;
}

std::shared_ptr<Channel> Media::open(std::string_view name, engine::OpenMode mode) {
  if (output_ != machine().files().output()) output_->flush();  // It may be the same file.
  const std::string path = engine::path_of_file(machine(), name);
  std::shared_ptr<Channel> channel = machine().files().open(path, mode);
  if (!channel) machine().warn(snobol::format("can't open {}: {}", path, machine().host().last_failure()));
  return channel;
}

bool Media::select_input(std::string_view name) {
  const std::shared_ptr<Channel>& console = machine().files().input();
  std::shared_ptr<Channel> channel = name.empty() ? console : open(name, engine::OpenMode::reading());
  if (!channel) return false;
  if (const auto before = std::exchange(input_, std::move(channel)); before != console) before->close();
  return true;
}

bool Media::select_output(std::string_view name) {
  const std::shared_ptr<Channel>& console = machine().files().output();
  std::shared_ptr<Channel> channel = name.empty() ? console : open(name, engine::OpenMode::writing());
  if (!channel) return false;
  if (channel != output_) after_return_ = false;
  if (const auto before = std::exchange(output_, std::move(channel)); before != console) before->close();
  return true;
}

void associate_media(Machine& machine, Media& media) {
  machine.associate_input(machine.make_string("CIN"), std::make_shared<MediumSource>(media, &Media::read_character));
  machine.associate_input(machine.make_string("LIN"), std::make_shared<MediumSource>(media, &Media::read_line));
  machine.associate_output(machine.make_string("SOUT"), std::make_shared<MediumSink>(media, &Media::write));
  machine.associate_output(machine.make_string("LOUT"), std::make_shared<MediumSink>(media, &Media::write_line));
}

}  // namespace snobol::sds930
