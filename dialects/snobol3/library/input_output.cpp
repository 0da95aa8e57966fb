// The association of names with files (3.5.3 to 3.5.6), and string tracing, which is one more kind of it (4.3.2).
#include <array>

#include "common/text/format.hpp"
#include "dialects/snobol3/library/primitives.hpp"

namespace snobol::snobol3 {
namespace input_output {

using engine::Arguments;
using engine::Builtin;
using engine::Machine;
using engine::Value;

struct Reader final : engine::Source {
  explicit Reader(LogicalFile& from) : file(from) {}
  Value read(Machine& /*machine*/) override { return file.read(); }
  LogicalFile& file;
};

struct Writer : engine::Sink {
  Writer(LogicalFile& to, Sense how) : file(to), sense(how) {}
  void write(Machine& machine, Value value) override { file.write(machine.text(value), sense); }
  LogicalFile& file;
  Sense sense;
};

struct StringTrace final : Writer {
  StringTrace(LogicalFile& to, std::string traced) : Writer(to, Sense::print), name(std::move(traced)) {}
  void write(Machine& machine, Value value) override {
    const Runtime& runtime = machine.runtime<Runtime>();
    runtime.print_trace(
        file, snobol::format("STATEMENT {}: {} = {}", machine.location().statement, name, runtime.quoted(value)));
  }
  std::string name;
};

Value detach(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null()) return {};
  machine.associate_input(arguments[0], nullptr);
  machine.associate_output(arguments[0], nullptr);
  return {};
}

// Frees the name of any association that it has, and finds the file for its new one.
LogicalFile& prepare_association(Machine& machine, Arguments arguments, Sense sense) {
  if (arguments[0].is_null()) {
    throw engine::Exception{Fault::null_name, {}, {.text = "ATTEMPT TO ASSOCIATE A NULL NAME WITH I/O FILE"}};
  }
  detach(machine, arguments);
  return machine.runtime<Runtime>().files().find(machine.text(arguments[1]), sense);
}

Value read(Machine& machine, Arguments arguments) {
  machine.associate_input(arguments[0], std::make_shared<Reader>(prepare_association(machine, arguments, Sense::read)));
  return {};
}

template <Sense sense>
Value write(Machine& machine, Arguments arguments) {
  LogicalFile& file = prepare_association(machine, arguments, sense);
  machine.associate_output(arguments[0], std::make_shared<Writer>(file, sense));
  return {};
}

Value trace_string(Machine& machine, Arguments arguments) {
  LogicalFile& file = prepare_association(machine, arguments, Sense::print);
  std::string name = machine.policies().names.canonical(machine.text(arguments[0]));
  machine.associate_output(arguments[0], std::make_shared<StringTrace>(file, std::move(name)));
  return {};
}

LogicalFile& file_of(Machine& machine, Value name) {
  if (!name.is_null()) {
    if (const auto reader = std::dynamic_pointer_cast<Reader>(machine.source_of(name))) return reader->file;
    if (const auto writer = std::dynamic_pointer_cast<Writer>(machine.sink_of(name))) return writer->file;
  }
  illegal_file_operation(snobol::format("the name '{}' isn't associated with a file", machine.text(name)));
}

template <void (LogicalFile::*operation)()>
Value operate(Machine& machine, Arguments arguments) {
  (file_of(machine, arguments[0]).*operation)();
  return {};
}

// There are no key areas here, and a file is opened when it is first used.
Value open(Machine& /*machine*/, Arguments /*arguments*/) { return {}; }

constexpr auto functions = std::to_array<Builtin>({
    {"READ", 2, read, Builtin::Rebinds::variable},
    {"PRINT", 2, write<Sense::print>, Builtin::Rebinds::variable},
    {"PUNCH", 2, write<Sense::punch>, Builtin::Rebinds::variable},
    {"STRACE", 2, trace_string, Builtin::Rebinds::variable},
    {"DETACH", 1, detach, Builtin::Rebinds::variable},
    {"REWIND", 1, operate<&LogicalFile::rewind>},
    {"BSREC", 1, operate<&LogicalFile::backspace>},
    {"EJECT", 1, operate<&LogicalFile::eject>},
    {"OPEN", 2, open},
});

}  // namespace input_output

void define_input_output(engine::Machine& machine, LogicalFiles& files) {
  using input_output::Reader;
  using input_output::Writer;
  for (const engine::Builtin& function : input_output::functions) machine.define(function);
  const auto writer = [&](Sense sense) { return std::make_shared<Writer>(files.find("", sense), sense); };
  machine.associate_input(machine.make_string("SYSPIT"), std::make_shared<Reader>(files.find("", Sense::read)));
  machine.associate_output(machine.make_string("SYSPOT"), writer(Sense::print));
  machine.associate_output(machine.make_string("SYSPPT"), writer(Sense::punch));
}

}  // namespace snobol::snobol3
