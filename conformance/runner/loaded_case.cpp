#include "conformance/runner/loaded_case.hpp"

#include <set>
#include <stdexcept>

#include "common/text/characters.hpp"
#include "conformance/runner/public_suites.hpp"

namespace snobol::conformance {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t largest_sibling = 1 << 20;
constexpr std::size_t most_unnamed_siblings = 200;  // A case may have been dropped into a crowded folder.

std::string read_needed(const fs::path& path) {
  std::optional<std::string> bytes = read_file(path);
  if (!bytes) throw std::runtime_error("cannot read " + path.string());
  return std::move(*bytes);
}

std::optional<std::string> read_input(const Case& where) {
  for (const char* extension : {".in", ".input"}) {
    if (fs::exists(where.beside(extension))) return read_needed(where.beside(extension));
  }
  return std::nullopt;
}

// Empty if only blank lines follow END.
std::string_view lines_after_end(const SourceFile& program) {
  for (std::uint32_t number = program.first_line(); number < program.last_line(); ++number) {
    const std::string_view line = program.line(number);
    if (!equal_ignoring_case(line.substr(0, line.find_first_of(" \t;")), "END")) continue;
    const std::string_view rest = program.from_line(number + 1);
    return rest.find_first_not_of(" \t\n") == std::string_view::npos ? std::string_view() : rest;
  }
  return {};
}

// True if a literal starts with the folder's name.
bool names_folder(std::string_view text, const std::string& name) {
  return text.find('"' + name) != std::string_view::npos || text.find('\'' + name) != std::string_view::npos;
}

bool is_small(const fs::path& folder) {
  std::size_t count = 0;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (++count > most_unnamed_siblings || entry.is_symlink()) return false;
    if (!entry.is_directory() && entry.file_size() > largest_sibling) return false;
  }
  return true;
}

// The files of other cases are copied only if the program names them, or a big suite would take quadratic time.
void copy_siblings(const ScratchFolder& folder, const LoadedCase& loaded) {
  const fs::path home = fs::absolute(loaded.where.program).parent_path();
  const std::set<fs::path> siblings(fs::directory_iterator(home), fs::directory_iterator{});
  const std::string text = upper_case(loaded.text);
  std::size_t unnamed = 0;
  for (const fs::path& sibling : siblings) {
    const std::string name = upper_case(sibling.filename().string());
    try {
      if (fs::is_directory(sibling)) {
        if (names_folder(text, name) && is_small(sibling)) folder.copy_contents(sibling, sibling.filename());
      } else if (text.find(name) != std::string::npos ||
                 (!siblings.contains(Case{sibling}.beside(".ref")) && ++unnamed <= most_unnamed_siblings)) {
        if (fs::file_size(sibling) <= largest_sibling) folder.copy_file(sibling);
      }
    } catch (const fs::filesystem_error&) {
      continue;  // An unreadable neighbour matters only if the program wants it, and then the program says so.
    }
  }
}

}  // namespace

LoadedCase load_case(const Case& where) {
  LoadedCase loaded{.where = where, .text = read_needed(where.program), .reference = read_needed(where.beside(".ref"))};
  const SourceFile program(where.program.string(), loaded.text);
  loaded.header = parse_header(program);
  loaded.plain = !loaded.header.has_keys && !fs::is_directory(where.beside(".files"));
  if (loaded.plain && where.dialect == "snobol4") apply_suite_customs(loaded);
  if (std::optional<std::string> input = read_input(where)) {
    loaded.input = std::move(*input);
  } else if (loaded.plain && where.dialect == "snobol4") {
    loaded.data_after_end = lines_after_end(program);
  }
  return loaded;
}

void furnish(const ScratchFolder& folder, const LoadedCase& loaded) {
  if (loaded.plain) copy_siblings(folder, loaded);
  if (fs::is_directory(loaded.where.beside(".files"))) folder.copy_contents(loaded.where.beside(".files"));
  folder.copy_file(loaded.where.program);
}

}  // namespace snobol::conformance
