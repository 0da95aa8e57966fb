#include "common/text/format.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/public/association.hpp"

namespace snobol::engine {
namespace {

class LineSource : public Source {
 public:
  LineSource(std::shared_ptr<Channel> channel, std::size_t length, bool pad)
      : channel_(std::move(channel)), length_(length), pad_(pad) {}

  Value read(Machine& machine) override {
    const std::optional<std::string_view> line = channel_->read_line();
    return line ? make_record(machine, *line, length_, pad_) : Value::failure();
  }

 private:
  std::shared_ptr<Channel> channel_;
  std::size_t length_;
  bool pad_;
};

class LineSink : public Sink {
 public:
  LineSink(std::shared_ptr<Channel> channel, std::size_t length) : channel_(std::move(channel)), length_(length) {}
  void write(Machine& machine, Value value) override { write_folded(*channel_, machine.image(value), length_); }

 private:
  std::shared_ptr<Channel> channel_;
  std::size_t length_;
};

}  // namespace

Value make_record(Machine& machine, std::string_view line, std::size_t length, bool pad) {
  State& state = state_of(machine);
  if (length != 0 && line.size() > length) {
    if (line.find_first_not_of(" \t", length) != std::string_view::npos && !std::exchange(state.warned_of_cut, true)) {
      machine.warn(snobol::format("an input line was cut to {} characters", length),
                   "--set input-record=0 lifts the limit");
    }
    line = line.substr(0, length);
  }
  if (state.setting(Keyword::trim) != 0) {
    const std::string_view blanks = state.policies.strings.trim_tabs ? " \t" : " ";
    return machine.make_string(line.substr(0, line.find_last_not_of(blanks) + 1));
  }
  if (!pad || line.size() >= length) return machine.make_string(line);
  char* bytes = allocate_string(state, length);
  std::memset(bytes + line.copy(bytes, line.size()), ' ', length - line.size());
  return string_at(bytes, length);
}

void write_folded(Channel& channel, std::string_view text, std::size_t length) {
  for (; length != 0 && text.size() > length; text.remove_prefix(length)) channel.write_line(text.substr(0, length));
  channel.write_line(text);
}

std::shared_ptr<Source> make_line_source(std::shared_ptr<Channel> channel, std::size_t length, bool pad) {
  return std::make_shared<LineSource>(std::move(channel), length, pad);
}

std::shared_ptr<Sink> make_line_sink(std::shared_ptr<Channel> channel, std::size_t length) {
  return std::make_shared<LineSink>(std::move(channel), length);
}

}  // namespace snobol::engine
