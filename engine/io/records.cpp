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

[[gnu::noinline]] Value make_sized_record(Machine& machine, std::string_view line, std::size_t length, bool pad) {
  State& state = state_of(machine);
  const StringPolicy& strings = state.policies.strings;
  if (length != 0 && line.size() > length) {
    const std::string_view kept = strings.first(line, length);
    if (line.find_first_not_of(" \t", kept.size()) != std::string_view::npos &&
        !std::exchange(state.warned_of_cut, true)) {
      machine.warn(snobol::format("an input line was cut to {} characters", length),
                   "--set input-record=0 lifts the limit");
    }
    line = kept;
  }
  if (state.setting(Keyword::trim) != 0) return machine.make_string(without_trailing_blanks(state, line));
  const std::size_t gap = pad ? length - std::min(length, strings.size_of(line)) : 0;
  if (gap == 0) return machine.make_string(line);
  char* bytes = allocate_string(state, line.size() + gap, length);
  std::memset(bytes + line.copy(bytes, line.size()), ' ', gap);
  return string_at(bytes, line.size() + gap);
}

[[gnu::noinline]] void write_long_line(Channel& channel, std::string_view text, std::size_t length) {
  while (text.size() > length) {
    const std::string_view line = channel.files().strings().first(text, length);
    if (line.size() == text.size()) break;
    channel.write_line(line);
    text.remove_prefix(line.size());
  }
  channel.write_line(text);
}

}  // namespace

Value make_record(Machine& machine, std::string_view line, std::size_t length, bool pad) {
  State& state = state_of(machine);
  const bool trims = state.setting(Keyword::trim) != 0;
  if ((length != 0 && (line.size() > length || (pad && !trims))) || line.size() > state.longest_string) [[unlikely]]
    return make_sized_record(machine, line, length, pad);
  return state.heap.strings.make(trims ? without_trailing_blanks(state, line) : line);
}

void write_folded(Channel& channel, std::string_view text, std::size_t length) {
  length != 0 && text.size() > length ? write_long_line(channel, text, length) : channel.write_line(text);
}

std::shared_ptr<Source> make_line_source(std::shared_ptr<Channel> channel, std::size_t length, bool pad) {
  return std::make_shared<LineSource>(std::move(channel), length, pad);
}

std::shared_ptr<Sink> make_line_sink(std::shared_ptr<Channel> channel, std::size_t length) {
  return std::make_shared<LineSink>(std::move(channel), length);
}

}  // namespace snobol::engine
