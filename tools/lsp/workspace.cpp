#include "tools/lsp/workspace.hpp"

#include <algorithm>

#include "common/text/characters.hpp"
#include "common/text/encoding.hpp"
#include "tools/lsp/uri.hpp"

namespace snobol::lsp {

void Workspace::set_usual_dialect(std::string_view name) { services_.usual_dialect = &services_.dialects->named(name); }

void Workspace::open(const std::string& uri, std::string language, std::int64_t version, Text text) {
  File file = {normal_path(path_of_uri(uri)), uri, std::move(text)};
  std::erase_if(analyses_, [&](const auto& known) {
    const bool is_new = !documents_.contains(uri);  // It may be the included file that another program lacks.
    return is_new || known.second.find_file(file.path);
  });
  documents_[uri] = {std::move(file), std::move(language), version};
}

void Workspace::close(const std::string& uri) {
  documents_.erase(uri);
  forget_analyses();
}

// Editors give the default dialect's name to any file that looks like SNOBOL, and several dialects share its
// extensions, so those two say nothing.
const Dialect& Workspace::dialect_of(const Document& document) const {
  const DialectRegistry& dialects = *services_.dialects;
  if (const Dialect* dialect = services_.named_by_comment(document.file.text.bytes())) return *dialect;
  for (const Dialect* dialect : {dialects.find(document.language), dialects.find_by_extension(document.file.path)}) {
    if (dialect != nullptr && dialect != &dialects.choose("", "")) return *dialect;
  }
  return *services_.usual_dialect;
}

const Document* Workspace::open_at(const std::string& path) const {
  for (const auto& [uri, document] : documents_) {
    if (document.file.path == path) return &document;
  }
  return nullptr;
}

// What the editor holds of an included file counts, and not what was last saved.
ParseOptions Workspace::options_for(const Dialect& dialect, const Document& document) const {
  ParseOptions options = services_.options_for(dialect, document.file.path);
  std::vector<std::string>& folders = options.invocation.include_folders;
  folders.insert(folders.begin(), include_folders_.begin(), include_folders_.end());
  options.read_file = [this, read_saved = options.read_file](const std::string& path) -> std::optional<std::string> {
    if (const Document* open = open_at(normal_path(path))) return open->file.text.bytes();
    return read_saved ? read_saved(path) : std::nullopt;
  };
  return options;
}

Analysis Workspace::analyse(const Document& document) const {
  const File& file = document.file;
  const Dialect& dialect = dialect_of(document);
  Analysis analysis = {.dialect = &dialect, .policies = dialect.policies(), .files = {file}};
  try {
    ParseOptions options = options_for(dialect, document);
    options.fragment = upper_case(file.path).ends_with(".INC");  // A file made to be included has no end.
    options.read_file = [&, read = options.read_file](const std::string& name) {
      std::optional<std::string> bytes = read(name);
      const std::string path = normal_path(name);
      if (bytes && !analysis.find_file(path)) {
        const Document* open = open_at(path);
        analysis.files.push_back(open != nullptr ? open->file
                                                 : File{path, uri_of_path(path), Text(normalize_text(*bytes))});
      }
      return bytes;
    };
    analysis.policies = options.policies;
    analysis.parsed =
        services_.check(dialect, std::make_shared<const SourceFile>(short_path(file.path), file.text.bytes()), options);
    analysis.index();
  } catch (const std::exception& error) {  // Such as a setting that this dialect doesn't have.
    analysis.parsed.diagnostics.push_back({.message = error.what()});
  }
  return analysis;
}

const Analysis& Workspace::analysis_of(const Document& document) {
  const auto known = analyses_.find(document.file.uri);
  if (known != analyses_.end()) return known->second;
  return analyses_.emplace(document.file.uri, analyse(document)).first->second;
}

bool Workspace::is_included(const Document& document) {
  return std::any_of(documents_.begin(), documents_.end(), [&](const auto& other) {
    return analysis_of(other.second).find_file(document.file.path).value_or(0) != 0;
  });
}

View Workspace::view(const Document& document) {
  const Analysis* analysis = &analysis_of(document);
  std::size_t file = 0;
  for (const auto& [uri, other] : documents_) {
    const std::size_t place = analysis_of(other).find_file(document.file.path).value_or(0);
    if (place == 0 || is_included(other)) continue;
    analysis = &analysis_of(other);
    file = place;
    break;
  }
  return {*analysis, file, references_.try_emplace(analysis->dialect, *analysis->dialect).first->second};
}

}  // namespace snobol::lsp
