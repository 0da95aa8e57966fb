#include "dialects/snobol4/library/system.hpp"

#include <bit>

#include "common/text/format.hpp"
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
  folder_separator = 2212,
  path_separator = 2213,
  integer_bits = 2300,
  real_bits = 2301,
  pointer_bits = 2302,
  long_bits = 2303,
  character_bits = 2306,
};

Value ask_host(Machine& machine, Arguments arguments) {
  if (arguments[0].is_null()) return machine.make_string(machine.host().system_name() + ":snobol");
  if (const auto answer = snobol4_family::ask_about_command(machine, machine.integer(arguments[0]), arguments[1]))
    return *answer;
  const auto largest = static_cast<std::uint64_t>(machine.policies().integers.largest);
  switch (static_cast<HostCall>(machine.integer(arguments[0]))) {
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

// These fail, as they do when a library or a port isn't there, so that a program's own fallback works.
Value load(Machine& machine, Arguments /*arguments*/) {
  machine.warn("LOAD is not supported, so this call fails", "external functions are left out of this implementation");
  return Value::failure();
}

Value listen(Machine& machine, Arguments /*arguments*/) {
  machine.warn("SERV_LISTEN is not supported, so this call fails", "networks are left out of this implementation");
  return Value::failure();
}

Value use_blocks(Machine& /*machine*/, Arguments /*arguments*/) {
  throw engine::Exception{Fault::undefined_function, "this is a function of SNOBOL4B blocks, which are not supported"};
}

constexpr auto system_builtins = std::to_array<engine::Builtin>({
    {"DELETE", 1, delete_file},
    {"EXIT", 2, snobol4_family::exit_to_command},
    {"FILE", 1, file_exists},
    {"FILE_ABSPATH", 1, path_is_absolute},
    {"FILE_ISDIR", 1, file_is_folder},
    {"HOST", 4, ask_host},
    {"LOAD", 2, load},
    {"RENAME", 2, rename_file},
    {"SERV_LISTEN", 3, listen},
});

// Those with which a use of blocks begins.
constexpr auto block_functions =
    std::to_array<std::string_view>({"BOX", "FRONT", "HOR", "HOR_REG", "PAR", "PRINT", "SER", "VER", "VER_REG"});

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
