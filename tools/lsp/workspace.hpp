// The files that an editor has open. Each is analysed when it is next asked about: as a program of its own, or as a
// part of the open program that includes it.
#pragma once

#include <functional>
#include <map>

#include "common/dialect/registry.hpp"
#include "tools/lsp/analysis.hpp"
#include "tools/reference/reference.hpp"

namespace snobol::lsp {

// What the server needs from the command that runs it, so that it reads a program just as `snobol check` does.
struct Services {
  const DialectRegistry* dialects = nullptr;
  const Dialect* usual_dialect = nullptr;  // Of a file that doesn't say.
  std::function<const Dialect*(std::string_view text)> named_by_comment = {};
  std::function<ParseOptions(const Dialect&, const std::string& path)> options_for = {};
  std::function<Parsed(const Dialect&, const std::shared_ptr<const SourceFile>&, const ParseOptions&)> check = {};
};

struct Document {
  File file = {};
  std::string language = {};
  std::int64_t version = 0;
};

// One file of an analysed program. It is valid until a document changes.
struct View {
  const Analysis& analysis;
  std::size_t file;
  const reference::Reference& reference;

  const Text& text() const { return analysis.files[file].text; }
};

class Workspace {
 public:
  explicit Workspace(Services services) : services_(std::move(services)) {}

  // Throws UsageError if there is no such dialect.
  void set_usual_dialect(std::string_view name);
  void add_include_folder(std::string folder) { include_folders_.push_back(std::move(folder)); }

  const std::map<std::string, Document>& documents() const { return documents_; }  // By their URIs.
  void open(const std::string& uri, std::string language, std::int64_t version, Text text);
  void close(const std::string& uri);
  void forget_analyses() { analyses_.clear(); }  // For when files may have changed on the disk.

  View view(const Document& document);
  ParseOptions options_for(const Dialect& dialect, const Document& document) const;

 private:
  const Dialect& dialect_of(const Document& document) const;
  const Analysis& analysis_of(const Document& document);
  Analysis analyse(const Document& document) const;
  const Document* open_at(const std::string& path) const;
  bool is_included(const Document& document);

  Services services_;
  std::vector<std::string> include_folders_;
  std::map<std::string, Document> documents_;
  std::map<std::string, Analysis> analyses_;
  std::map<const Dialect*, reference::Reference> references_;
};

}  // namespace snobol::lsp
