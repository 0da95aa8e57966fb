#include "dialects/snobol4_family/syntax/source_lines.hpp"

#include <algorithm>

#include "common/source/sequence_numbers.hpp"
#include "dialects/snobol4_family/syntax/scanning.hpp"

namespace snobol::snobol4_family {
namespace {

bool is_end_card(std::string_view line) { return is_end_label(first_word(line), true); }

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

}  // namespace

SourceLines::SourceLines(std::shared_ptr<const SourceFile> program, const ParseOptions& options, SourceFiles& files)
    : options_(options), files_(files), has_line_numbers_(!options.fragment && has_line_numbers(*program)) {
  std::string path = program->name();
  open(std::move(program), std::move(path));
}

void SourceLines::open(std::shared_ptr<const SourceFile> source, std::string path) {
  const std::uint32_t first_line = source->first_line() + (source->has_interpreter_line() ? 1 : 0);
  if (has_line_numbers_) source = without_line_numbers(std::move(source));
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

SourceLines::Inclusion SourceLines::include(std::string_view name) {
  if (included_.contains(name)) return Inclusion::done;
  const std::string file_name(trim_right(name));
  if (!options_.read_file || file_name.empty()) return Inclusion::missing;
  for (const std::string& path : paths_for(file_name)) {
    const auto bytes = options_.read_file(path);
    if (!bytes) continue;
    const auto is_same = [&](const OpenFile& file) { return file.path == path; };
    if (std::any_of(open_.begin(), open_.end(), is_same)) return Inclusion::loop;
    if (!has_room_for(files_, bytes->size())) return Inclusion::too_large;
    included_.emplace(name);
    open(std::make_shared<SourceFile>(file_name, *bytes), path);
    return Inclusion::done;
  }
  return Inclusion::missing;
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
