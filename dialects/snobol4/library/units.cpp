#include "dialects/snobol4/library/units.hpp"

#include <utility>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/library/functions.hpp"

namespace snobol::snobol4 {
namespace {

using engine::Channel;
using engine::Exception;
using engine::OpenMode;

constexpr std::int64_t input_unit = 5;
constexpr std::int64_t output_unit = 6;
constexpr std::int64_t terminal_output_unit = 7;
constexpr std::int64_t terminal_input_unit = 8;
constexpr std::int64_t first_free_unit = 20;
constexpr std::int64_t last_unit = 256;
constexpr std::size_t default_binary_record = 1024;

Channel* ready_channel(engine::Machine& machine, Unit& unit) {
  if (unit.awaits_terminal) {
    unit.awaits_terminal = false;
    if (auto terminal = machine.host().open_terminal())
      unit.channel = machine.files().adopt(std::move(terminal), "/dev/tty");
  }
  return unit.channel.get();
}

class UnitSource final : public engine::Source {
 public:
  UnitSource(std::shared_ptr<Unit> unit, std::size_t bytes, const InputOutputPolicy& policy)
      : unit_(std::move(unit)),
        bytes_(bytes),
        record_(static_cast<std::size_t>(policy.input_record)),
        pads_(policy.pads_input) {}

  engine::Value read(engine::Machine& machine) override {
    Channel* channel = ready_channel(machine, *unit_);
    if (channel == nullptr) return engine::Value::failure();
    if (!unit_->reads) throw Exception{Fault::read_failed, "the unit is open only for output; option U allows both"};
    const auto text = unit_->binary            ? channel->read_bytes(bytes_)
                      : unit_->keeps_line_ends ? channel->read_whole_line()
                                               : channel->read_line();
    if (!text) return engine::Value::failure();
    if (unit_->binary || (unit_->keeps_line_ends && channel->line_was_ended())) return machine.make_string(*text);
    return engine::make_record(machine, *text, record_, pads_);
  }

 private:
  std::shared_ptr<Unit> unit_;
  std::size_t bytes_;
  std::size_t record_;
  bool pads_;
};

class UnitSink final : public engine::Sink {
 public:
  UnitSink(std::shared_ptr<Unit> unit, const InputOutputPolicy& policy)
      : unit_(std::move(unit)), record_(static_cast<std::size_t>(policy.output_record)) {}

  void write(engine::Machine& machine, engine::Value value) override {
    Channel* channel = ready_channel(machine, *unit_);
    if (channel == nullptr)
      throw Exception{Fault::write_failed, "the variable's unit is closed; DETACH makes it ordinary"};
    if (!unit_->writes) throw Exception{Fault::write_failed, "the unit is open only for input; option U allows both"};
    const std::string_view text = machine.image(value);
    if (unit_->binary || unit_->keeps_line_ends) return channel->write(text);
    engine::write_folded(*channel, text, record_);
  }

 private:
  std::shared_ptr<Unit> unit_;
  std::size_t record_;
};

bool is_console(const engine::Files& files, const std::shared_ptr<Channel>& channel) {
  return channel == files.input() || channel == files.output() || channel == files.errors();
}

std::shared_ptr<Channel> open_channel(engine::Machine& machine, const std::string& path, OpenMode mode) {
  engine::Files& files = machine.files();
  const auto adopt = [&](std::unique_ptr<engine::Stream> stream) {
    return stream ? files.adopt(std::move(stream), path) : nullptr;
  };
  if (path == "-") return mode.create ? files.output() : files.input();
  if (path == "/dev/tmpfile") return adopt(machine.host().open_temporary());
  if (!path.starts_with('|')) return files.open(path, mode);
  files.flush_all();
  return adopt(machine.host().open_command(path.substr(path.starts_with("||") ? 2 : 1), mode));
}

// Says so if the request needs something that is left out.
bool is_supported(engine::Machine& machine, const FileRequest& request) {
  const std::string& path = request.path;
  if (path.starts_with("/tcp/") || path.starts_with("/udp/") || path.starts_with("/tls/")) {
    machine.warn(snobol::format("network paths are not supported, so opening {} fails", path));
    return false;
  }
  if (request.compressed) {
    machine.warn(snobol::format("compressed files are not supported, so opening {} fails", path),
                 "a pipe does the same, as in '|gzip -dc FILE'");
  }
  return !request.compressed;
}

void close_unit(Unit& unit, Unit successor = {}) {
  const Unit closed = std::exchange(unit, std::move(successor));
  if (closed.owns_channel) closed.channel->close();
}

}  // namespace

Units::Units(engine::Machine& machine, const std::string& data) : machine_(machine) {
  if (machine.invocation().input_after_end) data_ = data;
  open_standard(input_unit, Direction::input, "-");
  open_standard(output_unit, Direction::output, "-");
  open_standard(terminal_output_unit, Direction::output, "/dev/stderr");
  if (bound_path(terminal_input_unit) == nullptr) {
    *unit(terminal_input_unit) = {.reads = true, .writes = true, .awaits_terminal = true};
  }
  if (!machine.host().environment("SNOBOL4UNBUFFERED").value_or("").empty()) machine.files().output()->set_unbuffered();
  const auto named = [&](std::string_view name) { return snobol4_family::make_unlimited_string(machine, name); };
  attach(named("INPUT"), input_unit, Direction::input, {});
  attach(named("OUTPUT"), output_unit, Direction::output, {});
  attach(named("TERMINAL"), terminal_output_unit, Direction::output, {});
  attach(named("TERMINAL"), terminal_input_unit, Direction::input, {});
}

const std::shared_ptr<Unit>& Units::unit(std::int64_t number) {
  std::shared_ptr<Unit>& found = units_[number];
  if (!found) found = std::make_shared<Unit>();
  return found;
}

std::int64_t Units::checked(engine::Value number) const {
  const std::int64_t given = machine_.integer(number);
  if (given < 1) throw Exception{Fault::illegal_unit, "the units are 1 to 256"};
  return given;
}

const std::string* Units::bound_path(std::int64_t number) const {
  const auto& files = machine_.invocation().files;
  const auto bound = files.empty() ? files.end() : files.find(std::to_string(number));
  return bound == files.end() ? nullptr : &bound->second;
}

void Units::open_standard(std::int64_t number, Direction direction, const char* path) {
  const std::string* bound = bound_path(number);
  const FileRequest request = {.path = bound != nullptr ? *bound : path};
  if (!open(*unit(number), direction, request)) {
    throw UsageError(snobol::format("cannot open {}: {}", request.path, machine_.host().last_failure()));
  }
}

// The unit keeps its file until the new one is open. They may be the same file, so what is waiting is written first.
bool Units::open(Unit& unit, Direction direction, const FileRequest& request) {
  if (unit.owns_channel) unit.channel->flush();
  if (!is_supported(machine_, request)) return false;
  const bool writes = direction == Direction::output;
  const bool both = request.update || request.path == "/dev/tmpfile";
  const OpenMode mode = {.read = !writes || both,
                         .write = writes || both,
                         .create = writes,
                         .truncate = writes && !request.append,
                         .append = writes && request.append,
                         .exclusive = writes && request.exclusive};
  std::shared_ptr<Channel> channel = open_channel(machine_, request.path, mode);
  if (!channel) return false;
  const bool owned = !is_console(machine_.files(), channel);
  close_unit(unit, {.channel = std::move(channel), .reads = mode.read, .writes = mode.write, .owns_channel = owned});
  return true;
}

bool Units::associate(Direction direction, engine::Arguments arguments) {
  if (arguments[0].is_null()) throw Exception{Fault::null_name};
  const std::int64_t standard = direction == Direction::input ? input_unit : output_unit;
  const std::int64_t number = machine_.integer(arguments[1]) == 0 ? standard : checked(arguments[1]);
  if (number > last_unit) return false;
  Unit& chosen = *unit(number);
  const bool is_open = chosen.channel || chosen.awaits_terminal;
  const std::string* bound = bound_path(number);
  FileRequest request =
      read_request(machine_.text(arguments[2]), machine_.text(arguments[3]), is_open || bound != nullptr);
  if (request.path.empty() && !is_open && bound != nullptr) request.path = *bound;
  if (request.path.empty() ? !is_open : !open(chosen, direction, request)) return false;
  chosen.binary = chosen.binary || request.binary;
  chosen.keeps_line_ends = chosen.keeps_line_ends || request.keeps_line_ends;
  if (request.unbuffered && chosen.channel) chosen.channel->set_unbuffered();
  attach(arguments[0], number, direction, request);
  return true;
}

void Units::attach(engine::Value name, std::int64_t number, Direction direction, const FileRequest& request) {
  const InputOutputPolicy& policy = machine_.policies().input_output;
  if (direction == Direction::input) {
    const std::size_t bytes = request.record.value_or(default_binary_record);
    machine_.associate_input(name, std::make_shared<UnitSource>(unit(number), bytes, policy));
  } else {
    machine_.associate_output(name, std::make_shared<UnitSink>(unit(number), policy));
  }
}

void Units::close(engine::Value number) {
  if (const auto found = units_.find(checked(number)); found != units_.end()) close_unit(*found->second);
}

Channel* Units::channel_of(engine::Value number) {
  const auto found = units_.find(checked(number));
  return found == units_.end() ? nullptr : found->second->channel.get();
}

// Input that began after END goes back to there.
void Units::rewind(engine::Value number) {
  Channel* channel = channel_of(number);
  if (channel == machine_.files().input().get() && machine_.invocation().input_after_end) {
    Unit& chosen = *unit(checked(number));
    chosen.channel = machine_.files().open_text(data_, machine_.invocation().program);
    chosen.owns_channel = true;
  } else if (channel != nullptr) {
    channel->seek(0, engine::Origin::start);
  }
}

std::optional<std::int64_t> Units::find_free() const {
  for (std::int64_t number = last_unit; number >= first_free_unit; --number) {
    const auto found = units_.find(number);
    if ((found == units_.end() || !found->second->channel) && bound_path(number) == nullptr) return number;
  }
  return std::nullopt;
}

void Units::print(std::string_view line) {
  const Unit& output = *unit(output_unit);
  if (output.channel && output.writes) output.channel->write_line(line);
}

}  // namespace snobol::snobol4
