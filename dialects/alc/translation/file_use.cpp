#include "dialects/alc/translation/file_use.hpp"

#include <bit>
#include <range/v3/algorithm/all_of.hpp>

#include "common/text/characters.hpp"

namespace snobol::alc::explanation {
namespace {

constexpr std::string_view teletype_name = "TTY:";

StateChange change_by(FileCommand command, States opens) {
  constexpr States anything = nothing | file | teletype;
  switch (command) {
    case FileCommand::open: return {.ends = anything, .begins = opens, .may_fail = opens != teletype};
    case FileCommand::close: return {.ends = anything, .begins = nothing};
    case FileCommand::rename: return {.ends = file, .begins = nothing};
    default: return {};
  }
}

void note_command(FileUse& use, FileCommand command, States opens, States found) {
  if (command == FileCommand::none) return;
  if (command == FileCommand::transfer) use.transferred |= found;
  use.is_doubtful |= command == FileCommand::open && opens == (file | teletype);
  use.reopens |= command == FileCommand::open && (opens & found & file) != 0;
  use.renames |= command == FileCommand::rename;
  const bool is_known = command == FileCommand::open ? (found & file) == 0 : std::popcount(found) <= 1;
  use.is_plain = use.is_plain && is_known && !use.is_doubtful && !use.renames && (use.transferred & nothing) == 0;
}

}  // namespace

Expression* command_of(Statement& statement) {
  for (auto* part : {&statement.subject, &statement.replacement}) {
    if (*part && (*part)->kind == Kind::call && (*part)->text.starts_with('.')) return &**part;
  }
  return nullptr;
}

FileCommand input_command(const Expression* call) {
  if (call == nullptr) return FileCommand::none;
  if (call->text == ".OPIN") return FileCommand::open;
  if (call->text == ".READ") return FileCommand::transfer;
  if (call->text == ".CLIN") return FileCommand::close;
  return call->text == ".RIN" ? FileCommand::rename : FileCommand::none;
}

FileCommand output_command(const Expression* call) {
  if (call == nullptr) return FileCommand::none;
  if (call->text == ".OPOUT" || call->text == ".APOUT") return FileCommand::open;
  if (call->text == ".WRITE" || call->text == ".NWRITE") return FileCommand::transfer;
  if (call->text == ".CLOUT") return FileCommand::close;
  return call->text == ".ROUT" ? FileCommand::rename : FileCommand::none;
}

Possible path_of(const Values& values, const Expression& call) {
  return values.of(call.operands.empty() ? Expression{} : call.operands.front());
}

States opened_by(const Possible& path) {
  if (!path.may_be(teletype_name)) return file;
  const auto names_it = [](const std::string& name) { return equal_ignoring_case(name, teletype_name); };
  return !path.null && path.choices && ranges::all_of(*path.choices, names_it) ? teletype : file | teletype;
}

FileUse find_file_use(Draft& draft, const Values& values, FileCommand (*kind_of)(const Expression*)) {
  FileUse use;
  std::vector<FileCommand> commands;
  std::vector<StateChange> changes;
  for (Statement& statement : draft.program.statements) {
    const Expression* call = command_of(statement);
    States opens = 0;
    if (commands.emplace_back(kind_of(call)) == FileCommand::open) {
      const Possible path = path_of(values, *call);
      use.opened |= opens = opened_by(path);
      if (opens != teletype) use.paths.include(path);
    }
    changes.push_back(change_by(commands.back(), opens));
  }
  if (ranges::all_of(commands, [](FileCommand command) { return command == FileCommand::none; })) return use;
  use.states = possible_states(draft, nothing, changes);
  for (std::size_t index = 0; index < commands.size(); ++index)
    note_command(use, commands[index], changes[index].begins, use.states[index]);
  return use;
}

}  // namespace snobol::alc::explanation
