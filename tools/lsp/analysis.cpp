#include "tools/lsp/analysis.hpp"

#include <algorithm>

#include "tools/lsp/mentions.hpp"

namespace snobol::lsp {
namespace {

// A front end sees a line without its sequence numbers, byte-order mark and form feeds, so it sees a part of the line.
bool lies_at(const SourceFile& source, const Text& text, std::ptrdiff_t line_shift) {
  for (std::uint32_t number = source.first_line(); number <= source.last_line(); ++number) {
    const auto line = static_cast<std::size_t>(static_cast<std::ptrdiff_t>(number) + line_shift);
    if (line >= text.line_count() || text.line(line).find(source.line(number)) == std::string_view::npos) return false;
  }
  return true;
}

// A source that is in no file, as those of a built-in library are, is added to the files.
Analysis::Origin origin_of(const SourceFile& source, std::vector<File>& files) {
  const std::string name = '/' + source.name().substr(source.name().rfind('/') + 1);
  for (std::size_t file = 0; file < files.size(); ++file) {
    if (files[file].path.ends_with(name) && lies_at(source, files[file].text, -1)) return {file, -1};
  }
  for (std::size_t file = 0; file < files.size(); ++file) {
    for (std::size_t line = 0; line < files[file].text.line_count(); ++line) {
      const std::ptrdiff_t shift = static_cast<std::ptrdiff_t>(line) - static_cast<std::ptrdiff_t>(source.first_line());
      if (lies_at(source, files[file].text, shift)) return {file, shift};
    }
  }
  files.push_back({source.name(), "", Text(std::string(source.from_line(source.first_line())))});
  return {files.size() - 1, -static_cast<std::ptrdiff_t>(source.first_line())};
}

}  // namespace

void Analysis::index() {
  for (const auto& source : parsed.program.files) {
    origins.push_back(origins.empty() ? Origin{0, -1} : origin_of(*source, files));
  }
  mentions = find_mentions(*this);
}

std::optional<Site> Analysis::site_of(Position position) const {
  if (position.line == 0 || position.file >= origins.size()) return std::nullopt;
  const Origin& origin = origins[position.file];
  const Text& text = files[origin.file].text;
  const auto shifted = static_cast<std::size_t>(static_cast<std::ptrdiff_t>(position.line) + origin.line_shift);
  const std::size_t line = std::min(shifted, text.line_count() - 1);
  const std::size_t found = text.line(line).find(parsed.program.files[position.file]->line(position.line));
  const std::size_t byte = (found == std::string_view::npos ? 0 : found) + std::max(position.column, 1U) - 1;
  return Site{origin.file, {{line, std::min(byte, text.line(line).size())}}};
}

std::optional<std::size_t> Analysis::find_file(const std::string& path) const {
  for (std::size_t file = 0; file < files.size(); ++file) {
    if (files[file].path == path) return file;
  }
  return std::nullopt;
}

const Mention* Analysis::mention_at(std::size_t file, Place place) const {
  for (const Mention& mention : mentions) {
    if (mention.site.file == file && mention.site.span.touches(place)) return &mention;
  }
  return nullptr;
}

std::vector<const Mention*> Analysis::mentions_of(Role role, std::string_view name) const {
  std::vector<const Mention*> found;
  for (const Mention& mention : mentions) {
    if (mention.role == role && mention.name == name) found.push_back(&mention);
  }
  return found;
}

std::vector<const Mention*> Analysis::definitions_of(Role role, std::string_view name) const {
  std::vector<const Mention*> found = mentions_of(role, name);
  std::erase_if(found, [](const Mention* mention) { return !mention->defines; });
  return found;
}

}  // namespace snobol::lsp
