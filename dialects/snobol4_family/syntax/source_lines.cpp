#include "dialects/snobol4_family/syntax/source_lines.hpp"

#include <algorithm>

#include "common/source/sequence_numbers.hpp"
#include "dialects/snobol4_family/include_library.hpp"
#include "dialects/snobol4_family/syntax/scanning.hpp"

namespace snobol::snobol4_family {
namespace {

constexpr std::string_view library_folder = "<library>/";  // As diagnostics show it.

bool is_end_card(std::string_view line) { return is_end_label(first_word(line), true); }

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

}  // namespace

SourceLines::SourceLines(std::shared_ptr<const SourceFile> program, const ParseOptions& options, SourceFiles& files,
                         const ReaderOptions& dialect)
    : options_(options),
      dialect_(dialect),
      files_(files),
      has_line_numbers_(!options.fragment && has_line_numbers(*program)) {
  std::string path = program->name();
  open(std::move(program), std::move(path));
}

void SourceLines::open(std::shared_ptr<const SourceFile> source, std::string path) {
  const std::uint32_t first_line = source->first_line() + (source->has_interpreter_line() ? 1 : 0);
  if (has_line_numbers_ && !path.starts_with(library_folder)) source = without_line_numbers(std::move(source));
  const Position start = {static_cast<std::uint32_t>(files_.size()), first_line, 1};
  files_.push_back(source);
  const bool numbered = is_numbered_deck(*source, is_end_card);
  open_.push_back({std::move(source), std::move(path), start.line, numbered, start});
}

std::optional<SourceLine> SourceLines::next() {
  while (!open_.empty() && open_.back().next_line > open_.back().source->last_line()) open_.pop_back();
  if (open_.empty()) return std::nullopt;
  OpenFile& file = open_.back();
  SourceLine line = {file.source->line(file.next_line++), file.shown};
  ++file.shown.line;
  if (file.has_sequence_numbers && has_card_number(line.text)) {
    line.text = trim_right(line.text.substr(0, statement_columns));
  }
  return line;
}

// Looks in the working folder, then in the include folders, and last beside the file that asks.
std::vector<std::string> SourceLines::paths_for(const std::string& name) const {
  std::vector<std::string> paths = {name};
  if (name.starts_with('/')) return paths;
  for (const std::string& folder : options_.invocation.include_folders) {
    paths.emplace_back(folder).append(folder.empty() || folder.ends_with('/') ? "" : "/").append(name);
  }
  paths.push_back(folder_of(open_.back().path) + name);
  return paths;
}

const LibraryFile* SourceLines::in_library(std::string_view name) const {
  if (!dialect_.extended_controls) return nullptr;
  for (const auto files : {dialect_.own_library, std::span<const LibraryFile>(include_library)}) {
    for (const LibraryFile& file : files) {
      if (file.name == trim_right(name)) return &file;
    }
  }
  return nullptr;
}

// A second copy could only define its labels again, so each is read once however it is spelled.
SourceLines::Inclusion SourceLines::include_from_library(const LibraryFile& file) {
  if (!file.missing_package.empty()) return Inclusion::not_built;
  if (!has_room_for(files_, file.text.size())) return Inclusion::too_large;
  const std::string path = std::string(library_folder).append(file.name);
  if (included_.insert(path).second) open(std::make_shared<SourceFile>(path, file.text), path);
  return Inclusion::done;
}

// The library comes last, except for its own files, which must not pick up a stranger of the same name.
SourceLines::Inclusion SourceLines::include(std::string_view name) {
  if (included_.contains(name)) return Inclusion::done;
  const std::string file_name(trim_right(name));
  const LibraryFile* supplied = in_library(name);
  const bool searches = options_.read_file && !file_name.empty() && !open_.back().path.starts_with(library_folder);
  for (const std::string& path : searches ? paths_for(file_name) : std::vector<std::string>()) {
    const auto bytes = options_.read_file(path);
    if (!bytes) continue;
    const auto is_same = [&](const OpenFile& file) { return file.path == path; };
    if (std::any_of(open_.begin(), open_.end(), is_same)) {
      if (supplied == nullptr) return Inclusion::loop;
      continue;  // A program named time.sno that includes 'time.sno' can't mean itself.
    }
    if (!has_room_for(files_, bytes->size())) return Inclusion::too_large;
    included_.emplace(name);
    open(std::make_shared<SourceFile>(file_name, *bytes), path);
    return Inclusion::done;
  }
  return supplied != nullptr ? include_from_library(*supplied) : Inclusion::missing;
}

// Diagnostics quote lines by their new numbers, so the lines up to the next -LINE become a file of their own.
void SourceLines::renumber(std::uint32_t number, std::string_view name) {
  OpenFile& file = open_.back();
  const SourceFile& source = *file.source;
  std::uint32_t stop = file.next_line;
  while (stop <= source.last_line() && !equal_ignoring_case(first_word(source.line(stop)), "-LINE")) ++stop;
  std::string_view text = source.from_line(file.next_line);
  text.remove_suffix(source.from_line(stop + 1).size());
  std::string shown_name(name.empty() ? files_[file.shown.file]->name() : name);
  file.shown = {static_cast<std::uint32_t>(files_.size()), number, 1};
  files_.push_back(std::make_shared<SourceFile>(std::move(shown_name), text, number));
}

std::string_view SourceLines::rest() const {
  return open_.empty() ? std::string_view() : open_.back().source->from_line(open_.back().next_line);
}

}  // namespace snobol::snobol4_family
