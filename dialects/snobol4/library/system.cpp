#include "dialects/snobol4/library/system.hpp"

#include <bit>

#include "common/text/format.hpp"
#include "dialects/snobol4_family/external/externals.hpp"
#include "dialects/snobol4_family/library/environment.hpp"
#include "dialects/snobol4_family/library/functions.hpp"

namespace snobol::snobol4 {
namespace {

using engine::Arguments;
using engine::FileKind;
using engine::Machine;
using engine::Value;

std::vector<std::string> entries_of(std::string_view list) {
  std::vector<std::string> entries;
  while (!list.empty()) {
    const std::string_view entry = list.substr(0, list.find(':'));
    list.remove_prefix(std::min(list.size(), entry.size() + 1));
    if (!entry.empty()) entries.emplace_back(entry);
  }
  return entries;
}

std::vector<std::string> library_folders(engine::Host& host) {
  if (const auto path = host.environment("SNOPATH")) return entries_of(*path);
  if (const auto base = host.environment("SNOLIB")) return {*base + "/local", *base};
  return {};
}

std::string argument_text(Machine& machine, Value value) { return std::string(machine.text(value)); }

enum class HostCall : std::int64_t {
  shared_object_extension = 2204,
  loadable_extension = 2208,
  folder_separator = 2212,
  path_separator = 2213,
  shared_object_folder = 2218,
  integer_bits = 2300,
  real_bits = 2301,
  pointer_bits = 2302,
  long_bits = 2303,
  character_bits = 2306,
  search_folder = 2504,
};

Value search_folder(Machine& machine, std::int64_t place) {
  const std::vector<std::string>& folders = machine.invocation().include_folders;
  if (place < 0 || place >= std::ssize(folders)) return Value::failure();
  return machine.make_string(folders[static_cast<std::size_t>(place)]);
}

Value ask_host(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null()) return machine.make_string(machine.host().system_name() + ":snobol");
  if (const auto answer = snobol4_family::ask_about_command(machine, machine.integer(arguments[0]), arguments[1]))
    return *answer;
  const auto largest = static_cast<std::uint64_t>(machine.policies().integers.largest);
  switch (static_cast<HostCall>(machine.integer(arguments[0]))) {
    case HostCall::shared_object_extension:
    case HostCall::loadable_extension: return machine.make_string(".so");
    case HostCall::shared_object_folder: return machine.make_string("shared");
    case HostCall::search_folder: return search_folder(machine, machine.integer(arguments[1]));
    case HostCall::folder_separator: return machine.make_string("/");
    case HostCall::path_separator: return machine.make_string(":");
    case HostCall::integer_bits: return Value::integer(static_cast<std::int64_t>(std::bit_width(largest)) + 1);
    case HostCall::real_bits: return Value::integer(8 * sizeof(double));
    case HostCall::pointer_bits: return Value::integer(8 * sizeof(void*));
    case HostCall::long_bits: return Value::integer(8 * sizeof(long));
    case HostCall::character_bits: return Value::integer(8);
  }
  return Value::failure();
}

Value file_exists(Machine& machine, Arguments arguments) {
  return Value::null_if(machine.host().kind_of(argument_text(machine, arguments[0])) != FileKind::missing);
}

Value file_is_folder(Machine& machine, Arguments arguments) {
  return Value::null_if(machine.host().kind_of(argument_text(machine, arguments[0])) == FileKind::folder);
}

Value path_is_absolute(Machine& machine, Arguments arguments) {
  return Value::null_if(machine.text(arguments[0]).starts_with('/'));
}

Value delete_file(Machine& machine, Arguments arguments) {
  return Value::null_if(machine.host().remove(argument_text(machine, arguments[0])));
}

Value rename_file(Machine& machine, Arguments arguments) {
  return Value::null_if(
      machine.host().rename(argument_text(machine, arguments[1]), argument_text(machine, arguments[0])));
}

// A function that isn't there only makes the call fail, so that a program's own fallback works.
Value load(Machine& machine, Arguments arguments) {
  using snobol4_family::ExternalPrototype;
  const std::string_view file = machine.text(arguments[1]);
  const ExternalPrototype prototype = snobol4_family::read_external_prototype(machine.text(arguments[0]));
  if (prototype.flaw != ExternalPrototype::Flaw::none)
    throw engine::Exception{Fault::bad_prototype, snobol4_family::describe_flaw(prototype.flaw)};
  try {
    snobol4_family::Externals::of(machine).load(machine, prototype, file);
  } catch (const snobol4_family::LoadFailure& failure) {
    const std::string message = snobol::format("cannot load {}: {}", prototype.name, failure.cause);
    if (failure.is_in_library) throw engine::Exception{Fault::undefined_function, message};
    machine.warn(message, failure.hint);
    return Value::failure();
  }
  return {};
}

using Handle = snobol4_family::Handles::Entry;

std::string_view kind_name(const Handle& handle) { return handle.kind->name; }
std::string_view module_name(const Handle& handle) { return handle.provider->name; }
std::string_view module_path(const Handle& handle) { return handle.provider->path; }

template <std::string_view (*fact)(const Handle&)>
Value ask_handle(Machine& machine, Arguments arguments) {
  const Handle* handle = snobol4_family::Externals::of(machine).handles.find(machine, arguments[0]);
  return handle != nullptr ? machine.make_string(fact(*handle)) : Value::failure();
}

// It fails, as it does when the port is taken.
Value listen(Machine& machine, Arguments /*arguments*/) {
  machine.warn("SERV_LISTEN is not supported, so this call fails", "networks are left out of this implementation");
  return Value::failure();
}

Value use_blocks(Machine& /*machine*/, Arguments /*arguments*/) {
  throw engine::Exception{Fault::undefined_function, "this is a function of SNOBOL4B blocks, which are not supported"};
}

// It prints blocks, but whoever calls it has far more likely come from another language.
Value print_block(Machine& /*machine*/, Arguments /*arguments*/) {
  throw engine::Exception{Fault::undefined_function, "to write a line, assign it to OUTPUT: OUTPUT = 'text'"};
}

constexpr auto system_builtins = std::to_array<engine::Builtin>({
    {"DELETE", 1, delete_file},
    {"EXIT", 2, snobol4_family::exit_to_command},
    {"EXTERNAL_DATATYPE", 1, ask_handle<kind_name>},
    {"EXTERNAL_MODULE_NAME", 1, ask_handle<module_name>},
    {"EXTERNAL_MODULE_PATH", 1, ask_handle<module_path>},
    {"FILE", 1, file_exists},
    {"FILE_ABSPATH", 1, path_is_absolute},
    {"FILE_ISDIR", 1, file_is_folder},
    {"HOST", 4, ask_host},
    {"LOAD", 2, load, engine::Builtin::Rebinds::function},
    {"PRINT", -1, print_block},
    {"RENAME", 2, rename_file},
    {"SERV_LISTEN", 3, listen},
    {"UNLOAD", 1, snobol4_family::unload_function, engine::Builtin::Rebinds::function},
});

// Those with which a use of blocks begins.
constexpr auto block_functions =
    std::to_array<std::string_view>({"BOX", "FRONT", "HOR", "HOR_REG", "PAR", "SER", "VER", "VER_REG"});

}  // namespace

void apply_environment(Invocation& invocation, engine::Host& host) {
  const std::vector<std::string> folders = library_folders(host);
  invocation.include_folders.insert(invocation.include_folders.end(), folders.begin(), folders.end());
  const auto preload_path = host.environment("SNOBOL_PRELOAD_PATH");
  std::vector<std::string> preloads;
  for (const std::string& entry : preload_path ? entries_of(*preload_path) : folders) {
    const std::string path = host.kind_of(entry) == FileKind::folder ? entry + "/preload.sno" : entry;
    if (host.kind_of(path) == FileKind::file) preloads.push_back(path);
  }
  invocation.preloads.insert(invocation.preloads.begin(), preloads.begin(), preloads.end());
}

void define_system_functions(Machine& machine) {
  for (const engine::Builtin& builtin : system_builtins) machine.define(builtin);
  for (const std::string_view name : block_functions) machine.define({name, -1, use_blocks});
  const Value command =
      snobol4_family::make_unlimited_string(machine, snobol4_family::joined_words(machine.invocation().command_line));
  machine.define_keyword("PARM", command, false);
}

}  // namespace snobol::snobol4
