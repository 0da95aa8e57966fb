#include "dialects/snobol3/library/logical_file.hpp"

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "engine/public/plain_runtime.hpp"

namespace snobol::snobol3 {
namespace {

using engine::Channel;
using engine::Machine;
using engine::OpenMode;
using engine::Value;

constexpr std::size_t word_size = 6;  // In characters.

std::shared_ptr<Channel> open_file(Machine& machine, const std::string& path, OpenMode mode) {
  std::shared_ptr<Channel> channel = machine.files().open(path, mode);
  if (!channel) illegal_file_operation(snobol::format("can't open {}: {}", path, machine.host().last_failure()));
  return channel;
}

// The file that the command line binds to a standard name, or else the console's channel.
std::shared_ptr<Channel> standard_channel(Machine& machine, std::string_view name, OpenMode mode,
                                          std::shared_ptr<Channel> console) {
  const auto bound = machine.invocation().files.find(name);
  return bound == machine.invocation().files.end() ? std::move(console) : open_file(machine, bound->second, mode);
}

std::string_view carriage_blanks(const Machine& machine) {
  return machine.policies().own_value(own_policy::carriage_control) != 0 ? "      " : "";
}

// The printer took a 1 in column 1 as the order for a new page.
void write_eject(Channel& channel, bool carriage_control) { channel.write(carriage_control ? "1\n" : "\f"); }

class StandardInput final : public LogicalFile {
 public:
  StandardInput(Machine& machine, std::shared_ptr<Channel> console) : machine_(machine), console_(std::move(console)) {}

  Value read() override {
    if (at_end_) {
      throw engine::Exception{Fault::read_failed,
                              "only the first read at the end of the input is a failure",
                              {.text = "ATTEMPT TO READ PAST EOF ON SYSTEM INPUT TAPE"}};
    }
    if (!channel_) channel_ = standard_channel(machine_, "SYSPIT", OpenMode::reading(), console_);
    const std::optional<std::string_view> line = channel_->read_line();
    at_end_ = !line;
    if (at_end_) return Value::failure();
    last_line_.assign(*line) += '\n';
    return engine::make_record(machine_, *line, static_cast<std::size_t>(records_.input_record), records_.pads_input);
  }

  void backspace() override {
    if (std::exchange(at_end_, false) || !channel_) return;
    if (last_line_.empty()) illegal_file_operation("the standard input can be backspaced by one record only");
    channel_->unread(std::exchange(last_line_, {}));
  }

 private:
  Machine& machine_;
  const InputOutputPolicy& records_ = machine_.policies().input_output;
  std::shared_ptr<Channel> console_;
  std::shared_ptr<Channel> channel_;
  std::string last_line_;
  bool at_end_ = false;
};

class StandardOutput final : public LogicalFile {
 public:
  StandardOutput(Machine& machine, std::string_view name, std::shared_ptr<Channel> console, std::int64_t record)
      : machine_(machine), name_(name), console_(std::move(console)), record_(static_cast<std::size_t>(record)) {}

  void write(std::string_view text, Sense sense) override {
    if (sense == Sense::punch && text.empty()) return;
    if (sense == Sense::punch || blanks_.empty()) return engine::write_folded(channel(), text, record_);
    do {
      const std::string_view line = record_ == 0 ? text : machine_.policies().strings.first(text, record_);
      channel().write(blanks_);
      channel().write_line(line);
      text.remove_prefix(line.size());
    } while (!text.empty());
  }

  void eject() override { write_eject(channel(), !blanks_.empty()); }

 private:
  Channel& channel() {
    if (!channel_) channel_ = standard_channel(machine_, name_, OpenMode::writing(), console_);
    return *channel_;
  }

  Machine& machine_;
  std::string_view name_;
  std::shared_ptr<Channel> console_;
  std::shared_ptr<Channel> channel_;
  std::size_t record_;
  std::string_view blanks_ = carriage_blanks(machine_);
};

// It is opened when first used, and for writing only when first written, so that reading never harms a file.
class Tape final : public LogicalFile {
 public:
  Tape(Machine& machine, std::string path) : machine_(machine), path_(std::move(path)) {}

  Value read() override {
    if (writing_) return Value::failure();
    if (!channel_) channel_ = open_file(machine_, path_, OpenMode::reading());
    const std::optional<std::string_view> line = channel_->read_line();
    return line ? machine_.make_string(*line) : Value::failure();
  }

  void write(std::string_view text, Sense sense) override {
    start_writing();
    if (sense == Sense::punch && text.empty()) return;
    std::string words(sense == Sense::print ? blanks_ : "");
    words += text;
    const std::size_t size = machine_.policies().strings.size_of(words);
    if (record_ != 0) words.append((word_size - size % word_size) % word_size, ' ');
    engine::write_folded(*channel_, words, record_);
  }

  void eject() override {
    start_writing();
    write_eject(*channel_, !blanks_.empty());
  }

  void rewind() override {
    writing_ = false;
    if (channel_ && !channel_->seek(0, engine::Origin::start)) LogicalFile::rewind();
  }

  void backspace() override {
    writing_ = false;
    if (!channel_ || channel_->seek(0, engine::Origin::current) == 0) return;
    if (!channel_->backspace()) LogicalFile::backspace();
  }

 private:
  void start_writing() {
    if (writing_) return;
    const std::int64_t place = channel_ ? channel_->seek(0, engine::Origin::current).value_or(0) : 0;
    const bool line_is_open = channel_ && place != 0 && !channel_->line_was_ended();
    if (place != 0 && channel_->is_utf16())
      illegal_file_operation(snobol::format("{} is UTF-16, so it can be written only from its start", path_));
    const OpenMode mode = {.read = true, .write = true, .create = true, .truncate = place == 0};
    if (const auto before = std::exchange(channel_, open_file(machine_, path_, mode))) before->close();
    if (place != 0 && channel_->seek(place, engine::Origin::start)) channel_->truncate();
    if (line_is_open) channel_->write("\n");
    writing_ = true;
  }

  Machine& machine_;
  std::string path_;
  std::shared_ptr<Channel> channel_;
  std::size_t record_ = static_cast<std::size_t>(machine_.policies().own_value(own_policy::file_record));
  std::string_view blanks_ = carriage_blanks(machine_);
  bool writing_ = false;
};

}  // namespace

void illegal_file_operation(std::string hint) { throw engine::Exception{Fault::illegal_unit, std::move(hint)}; }

Value LogicalFile::read() { illegal_file_operation("this file can't be read"); }
void LogicalFile::write(std::string_view /*text*/, Sense /*sense*/) {
  illegal_file_operation("this file is for input");
}
void LogicalFile::eject() { illegal_file_operation("this file is for input"); }
void LogicalFile::rewind() { illegal_file_operation("this file can't be rewound"); }
void LogicalFile::backspace() { illegal_file_operation("this file can't be backspaced"); }

LogicalFiles::LogicalFiles(Machine& machine, std::string deck) : machine_(machine) {
  engine::Files& files = machine.files();
  const Policies& policies = machine.policies();
  files_["SYSPIT"] = std::make_unique<StandardInput>(
      machine, deck.empty() ? files.input() : files.open_text(std::move(deck), "the input deck"));
  files_["SYSPOT"] =
      std::make_unique<StandardOutput>(machine, "SYSPOT", files.output(), policies.input_output.output_record);
  files_["SYSPPT"] =
      std::make_unique<StandardOutput>(machine, "SYSPPT", files.errors(), policies.own_value(own_policy::punch_record));
}

LogicalFile& LogicalFiles::find(std::string_view name, Sense sense) {
  name = trim_right(name);
  if (name.empty()) name = sense == Sense::read ? "SYSPIT" : sense == Sense::print ? "SYSPOT" : "SYSPPT";
  std::unique_ptr<LogicalFile>& file = files_[machine_.policies().names.canonical(name)];
  if (!file) file = std::make_unique<Tape>(machine_, engine::path_of_file(machine_, name));
  return *file;
}

}  // namespace snobol::snobol3
