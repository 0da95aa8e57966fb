#include "dialects/vanilla/library/units.hpp"

#include "common/internal/sizes.hpp"
#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol4_family/library/functions.hpp"
#include "dialects/vanilla/library/file_names.hpp"

namespace snobol::vanilla {
namespace {

using engine::Machine;
using engine::Value;

constexpr char end_mark = '\x1A';

class UnitSource final : public engine::Source {
 public:
  UnitSource(std::shared_ptr<Unit> unit, std::size_t record) : unit_(std::move(unit)), record_(record) {}
  const Unit* unit() const { return unit_.get(); }

  Value read(Machine& machine) override {
    auto line = unit_->channel && !unit_->at_end_mark ? unit_->channel->read_line() : std::nullopt;
    if (!line) return Value::failure();
    if (const std::size_t mark = line->find(end_mark); mark != std::string_view::npos) {
      unit_->at_end_mark = !unit_->channel->is_terminal();
      if (mark == 0) return Value::failure();
      line = line->substr(0, mark);
    }
    return engine::make_record(machine, *line, record_, machine.policies().input_output.pads_input);
  }

 private:
  std::shared_ptr<Unit> unit_;
  std::size_t record_;
};

class UnitSink final : public engine::Sink {
 public:
  UnitSink(std::shared_ptr<Unit> unit, std::size_t record) : unit_(std::move(unit)), record_(record) {}
  const Unit* unit() const { return unit_.get(); }

  void write(Machine& machine, Value value) override { unit_->write(machine.image(value), record_); }

 private:
  std::shared_ptr<Unit> unit_;
  std::size_t record_;
};

int checked_unit(std::int64_t number) {
  if (number < 1 || number > last_unit) throw engine::Exception{Fault::illegal_unit, "the units are 1 to 16"};
  return static_cast<int>(number);
}

}  // namespace

void Unit::write(std::string_view text, std::size_t record) const {
  if (!channel) return;
  const std::size_t mark = is_console ? text.find(end_mark) : std::string_view::npos;
  if (mark == std::string_view::npos) return engine::write_folded(*channel, text, record);
  const StringPolicy& strings = channel->files().strings();
  const std::size_t size = strings.size_of(text.substr(0, mark));
  const std::size_t whole_records = record == 0 ? 0 : strings.first(text, size - size % record).size();
  if (whole_records != 0) engine::write_folded(*channel, text.substr(0, whole_records), record);
  channel->write(text.substr(whole_records, mark - whole_records));
  channel->flush();
}

Units::Units(Machine& machine, const std::string& data) : machine_(machine) {
  open_standard(input_unit, Direction::input);
  open_standard(output_unit, Direction::output);
  open_standard(screen_unit, Direction::output);
  const Invocation& invocation = machine.invocation();
  if (invocation.input_after_end && invocation.files.contains("5") && invocation.program != "-") {
    units_[input_unit]->channel->unread(data);
  }
  const auto attach_standard = [&](std::string_view name, int number, Direction direction) {
    attach(snobol4_family::make_unlimited_string(machine, name), number, direction, record_length(direction, {}));
  };
  attach_standard("INPUT", input_unit, Direction::input);
  attach_standard("OUTPUT", output_unit, Direction::output);
  attach_standard("SCREEN", screen_unit, Direction::output);
}

void Units::open_standard(int number, Direction direction) {
  const auto& files = machine_.invocation().files;
  if (const auto bound = files.find(std::to_string(number)); bound != files.end()) {
    if (!open(number, direction, bound->second))
      throw UsageError(snobol::format("Cannot open file: {}", bound->second));
    return;
  }
  open(number, direction, "CON:");
  Unit& unit = *units_[static_cast<std::size_t>(number)];
  if (number == screen_unit) unit.channel = machine_.files().errors();
  if (number == output_unit) unit.is_console = unit.channel->is_terminal();
}

bool Units::open(int number, Direction direction, std::string_view name) {
  engine::Files& files = machine_.files();
  Unit unit = {.writes = direction == Direction::output};
  switch (device_named(name)) {
    case Device::absent: return open_port(number, direction, name);
    case Device::null:
      if (!unit.writes) unit.channel = files.open_text("", "NUL:");
      break;
    case Device::console:
      unit.channel = unit.writes ? files.output() : files.input();
      unit.is_console = true;
      break;
    case Device::none: {
      const std::string path = host_path(machine_.host(), name);
      const bool follows_listing = path == machine_.invocation().listing;
      const auto writing = follows_listing ? engine::OpenMode::appending() : engine::OpenMode::writing();
      if (machine_.host().kind_of(path) == engine::FileKind::folder) return false;
      unit.channel = files.open(path, unit.writes ? writing : engine::OpenMode::reading());
      if (!unit.channel) return false;
      unit.owns_channel = true;
    }
  }
  units_[static_cast<std::size_t>(number)] = std::make_shared<Unit>(std::move(unit));
  return true;
}

bool Units::open_port(int number, Direction direction, std::string_view name) {
  const std::string port = upper_case(trim(name.substr(0, name.find(':'))));
  const auto& files = machine_.invocation().files;
  const auto bound = files.find(port);
  if (bound != files.end() && device_named(bound->second) != Device::absent) {
    return open(number, direction, bound->second);
  }
  machine_.warn(snobol::format("there is no device {}, so opening it fails", port),
                snobol::format("--file {}=PATH puts a file in its place, and - is the console", port));
  return false;
}

std::size_t Units::record_length(Direction direction, Value given) const {
  const InputOutputPolicy& policy = machine_.policies().input_output;
  if (given.is_null()) {
    return static_cast<std::size_t>(direction == Direction::input ? policy.input_record : policy.output_record);
  }
  const auto length = given.is_text() ? machine_.to_number(given) : std::nullopt;
  const std::int64_t longest = machine_.keyword(engine::Keyword::longest_string).as_integer();
  if (!length || !length->is_integer() || length->as_integer() < 1 || (longest > 0 && length->as_integer() > longest)) {
    throw engine::Exception{Fault::illegal_argument, "the third argument is a record length, from 1 to &MAXLNGTH"};
  }
  return to_size(length->as_integer());
}

bool Units::associate(Direction direction, engine::Arguments arguments) {
  if (arguments[0].is_null()) throw engine::Exception{Fault::null_name};
  const std::int64_t given = machine_.integer(arguments[1]);
  const int standard = direction == Direction::input ? input_unit : output_unit;
  const int number = given == 0 ? standard : checked_unit(given);
  const std::size_t record = record_length(direction, arguments[2]);
  const std::shared_ptr<Unit>& unit = units_[static_cast<std::size_t>(number)];
  if (!arguments[3].is_null()) {
    close_unit(number);  // Even if the new file then can't be opened, as in the original.
    if (!open(number, direction, machine_.text(arguments[3]))) return false;
  } else if (!unit) {
    const auto& files = machine_.invocation().files;
    const auto bound = files.find(std::to_string(number));
    if (bound == files.end() || !open(number, direction, bound->second)) return false;
  }
  if (unit->writes != (direction == Direction::output)) return false;
  attach(arguments[0], number, direction, record);
  return true;
}

void Units::attach(Value name, int number, Direction direction, std::size_t record) {
  const std::shared_ptr<Unit>& unit = units_[static_cast<std::size_t>(number)];
  if (direction == Direction::input) {
    machine_.associate_input(name, std::make_shared<UnitSource>(unit, record));
  } else {
    machine_.associate_output(name, std::make_shared<UnitSink>(unit, record));
  }
}

void Units::close(Value number) { close_unit(checked_unit(machine_.integer(number))); }

void Units::close_unit(int number) {
  const std::shared_ptr<Unit> unit = std::move(units_[static_cast<std::size_t>(number)]);
  if (!unit) return;
  machine_.detach_if([&](const engine::Source* source, const engine::Sink* sink) {
    const auto* reader = dynamic_cast<const UnitSource*>(source);
    const auto* writer = dynamic_cast<const UnitSink*>(sink);
    return (reader != nullptr && reader->unit() == unit.get()) || (writer != nullptr && writer->unit() == unit.get());
  });
  if (unit->owns_channel) unit->channel->close();
}

void Units::print(int number, std::string_view line) const {
  const std::shared_ptr<Unit>& unit = units_[static_cast<std::size_t>(number)];
  if (unit && unit->writes) unit->write(line, record_length(Direction::output, {}));
}

}  // namespace snobol::vanilla
