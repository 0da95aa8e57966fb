#include "dialects/spitbol/library/channels.hpp"

#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/spitbol/library/errors.hpp"

namespace snobol::spitbol {
namespace channels {

using engine::Machine;
using engine::Value;

// What a variable has of a channel: its file, and the kind of records that were asked for.
struct Attachment {
  std::shared_ptr<OpenFile> file;
  std::size_t record;
  bool is_raw;
};

class FileSource final : public engine::Source, public Attachment {
 public:
  explicit FileSource(Attachment attachment) : Attachment(std::move(attachment)) {}

  Value read(Machine& machine) override {
    const auto text = is_raw ? file->channel->read_bytes(record) : file->channel->read_line();
    if (!text) return Value::failure();
    if (is_raw) return machine.make_string(*text);
    const bool is_cut = record != 0 && text->size() > record;
    return engine::make_record(machine, is_cut ? machine.policies().strings.first(*text, record) : *text, 0, false);
  }
};

class FileSink final : public engine::Sink, public Attachment {
 public:
  explicit FileSink(Attachment attachment) : Attachment(std::move(attachment)) {}

  void write(Machine& machine, Value value) override {
    const std::string_view text = machine.image(value);
    is_raw ? file->channel->write(text) : engine::write_folded(*file->channel, text, record);
  }
};

// The terminal is opened when it is first read.
class TerminalSource final : public engine::Source {
 public:
  Value read(Machine& machine) override {
    if (!channel_) {
      auto terminal = machine.host().open_terminal();
      if (!terminal) return Value::failure();
      channel_ = machine.files().adopt(std::move(terminal), "/dev/tty");
    }
    const auto line = channel_->read_line();
    return line ? engine::make_record(machine, *line, 0, false) : Value::failure();
  }

 private:
  std::shared_ptr<engine::Channel> channel_;
};

}  // namespace channels

Channels::Channels(engine::Machine& machine) : machine_(machine) {
  const auto named = [&](std::string_view name) { return snobol4_family::make_unlimited_string(machine, name); };
  engine::Files& files = machine.files();
  std::shared_ptr<engine::Channel> terminal = files.errors();
  if (const auto bound = machine.invocation().files.find("TERMINAL"); bound != machine.invocation().files.end()) {
    terminal = files.open(bound->second, engine::OpenMode::writing());
    if (!terminal) throw UsageError(snobol::format("cannot open {}: {}", bound->second, machine.host().last_failure()));
  }
  machine.associate_input(named("INPUT"), engine::make_line_source(files.input()));
  machine.associate_output(named("OUTPUT"), engine::make_line_sink(files.output()));
  machine.associate_input(named("TERMINAL"), std::make_shared<channels::TerminalSource>());
  machine.associate_output(named("TERMINAL"), engine::make_line_sink(std::move(terminal)));
}

std::string Channels::key_of(engine::Value channel, int error) {
  return upper_case(text_argument(machine_, channel, error));
}

bool Channels::is_console(const std::shared_ptr<engine::Channel>& channel) {
  const engine::Files& files = machine_.files();
  return channel == files.input() || channel == files.output() || channel == files.errors();
}

std::shared_ptr<engine::Channel> Channels::open(const FileRequest& request, bool writes) {
  engine::Files& files = machine_.files();
  if (request.descriptor) {
    const std::array standard = {files.input(), files.output(), files.errors()};
    return *request.descriptor < standard.size() ? standard[*request.descriptor] : nullptr;
  }
  if (request.path == "-") return writes ? files.output() : files.input();
  const engine::OpenMode mode = {.read = !writes || request.updates,
                                 .write = writes || request.updates,
                                 .create = writes,
                                 .truncate = writes && !request.appends && !request.updates,
                                 .append = writes && request.appends};
  files.flush_all();
  if (!request.is_command) return files.open(request.path, mode);
  auto stream = machine_.host().open_command(request.path, mode);
  return stream ? files.adopt(std::move(stream), request.path) : nullptr;
}

// A channel that isn't open takes the file that the command line gave it, unless the program names one.
std::shared_ptr<OpenFile> Channels::file_for(const std::string& key, std::string_view text, bool writes) {
  const int bad_file = writes ? 160 : 116;
  std::optional<FileRequest> request = read_request(text);
  if (!request) raise_error(bad_file, "a file's options are written as in 'log.txt[-a -r80]'");
  if (const auto found = files_.find(key); found != files_.end()) {
    if (request->names_file()) raise_error(writes ? 290 : 289);
    if (!(writes ? found->second->writes : found->second->reads)) raise_error(writes ? 161 : 117);
    return found->second;
  }
  const auto& bound = machine_.invocation().files;
  if (!request->names_file() && bound.contains(key)) {
    const std::optional<FileRequest> given = read_request(bound.at(key));
    if (given && !text.empty()) request->path = given->path;
    if (given && text.empty()) request = given;
  }
  if (!request->names_file()) raise_error(bad_file, "the file's name is the third argument");
  std::shared_ptr<engine::Channel> channel = open(*request, writes);
  if (!channel) return nullptr;
  if (request->is_unbuffered) channel->set_unbuffered();
  return files_[key] = std::make_shared<OpenFile>(
             OpenFile{std::move(channel), *request, !writes || request->updates, writes || request->updates});
}

bool Channels::associate(bool writes, engine::Arguments arguments) {
  const std::string text(text_argument(machine_, arguments[2], writes ? 157 : 113));
  const std::string key = key_of(arguments[1], writes ? 158 : 114);
  const engine::Value variable = arguments[0];
  if (variable.is_null() || !(variable.is_text() || variable.is_name())) raise_error(writes ? 159 : 115);
  if (key.empty()) {
    if (!text.empty()) raise_error(writes ? 160 : 116, "a file needs a channel, as the second argument");
    attach(variable, std::make_shared<OpenFile>(OpenFile{open({.path = "-"}, writes)}), {}, writes);
    return true;
  }
  const std::shared_ptr<OpenFile> file = file_for(key, text, writes);
  if (!file) return false;
  const FileRequest own = read_request(text).value_or(FileRequest{});
  attach(variable, file, own.record != 0 ? own : file->request, writes);
  return true;
}

void Channels::attach(engine::Value variable, const std::shared_ptr<OpenFile>& file, const FileRequest& request,
                      bool writes) {
  channels::Attachment attachment{file, request.record, request.is_raw};
  if (writes) {
    machine_.associate_output(variable, std::make_shared<channels::FileSink>(std::move(attachment)));
  } else {
    machine_.associate_input(variable, std::make_shared<channels::FileSource>(std::move(attachment)));
  }
}

engine::Channel& Channels::opened(engine::Value channel, int bad_name, int not_open) {
  const auto found = files_.find(key_of(channel, bad_name));
  if (found == files_.end()) raise_error(not_open);
  return *found->second->channel;
}

void Channels::close(engine::Value channel) {
  opened(channel, 96, 98);
  const std::shared_ptr<OpenFile> file = files_.extract(key_of(channel, 96)).mapped();
  machine_.detach_if([&](const engine::Source* source, const engine::Sink* sink) {
    const auto* attachment = source != nullptr ? dynamic_cast<const channels::Attachment*>(source)
                                               : dynamic_cast<const channels::Attachment*>(sink);
    return attachment != nullptr && attachment->file == file;
  });
  if (!is_console(file->channel)) file->channel->close();
}

}  // namespace snobol::spitbol
