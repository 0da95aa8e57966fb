#include "tools/lsp/server.hpp"

#include <utility>

#include "common/text/format.hpp"
#include "tools/lsp/messages.hpp"

namespace snobol::lsp {
namespace {

// Bytes of an included file that aren't UTF-8 become U+FFFD.
std::string message_text(Json message) {
  message["jsonrpc"] = "2.0";
  return message.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string error_reply(const Json& id, ErrorCode code, const std::string& reason) {
  return message_text(
      object_of({{"id", id}, {"error", object_of({{"code", static_cast<int>(code)}, {"message", reason}})}}));
}

std::string notification(const char* method, const Json& parameters) {
  return message_text(object_of({{"method", method}, {"params", parameters}}));
}

constexpr std::string_view capabilities = R"({
  "positionEncoding": "utf-16",
  "textDocumentSync": {"openClose": true, "change": 2, "save": true},
  "hoverProvider": true,
  "completionProvider": {"triggerCharacters": ["&"]},
  "definitionProvider": true,
  "referencesProvider": true,
  "documentSymbolProvider": true,
  "documentFormattingProvider": true
})";

Json parse_json(std::string_view text) { return Json::parse(text, nullptr, /*allow_exceptions=*/false); }

std::int64_t version_in(const Json& document) {
  const Json& version = optional_member(document, "version");
  return version.is_number_integer() ? version.get<std::int64_t>() : 0;
}

void apply_change(const Json& change, Text& text) {
  const Json& range = optional_member(change, "range");
  const std::string& replacement = string_member(change, "text");
  if (range.is_null()) {
    text = Text(replacement);
    return;
  }
  const Place start = place_member(range, "start", text);
  const Place end = place_member(range, "end", text);
  if (end < start) throw ProtocolError(ErrorCode::invalid_parameters, "a range ends before it starts");
  text.replace(start, end, replacement);
}

}  // namespace

class Server::Session {
 public:
  explicit Session(Services services) : workspace_(std::move(services)) {}

  bool is_shut_down = false;
  bool has_exited = false;

  std::vector<std::string> receive(std::string_view text) {
    const Json message = parse_json(text);
    if (message.is_discarded()) return {error_reply(nullptr, ErrorCode::parse_error, "the message is not JSON")};
    const Json& id = optional_member(message, "id");
    const Json& method = optional_member(message, "method");
    const bool has_id = id.is_string() || id.is_number();
    if (method.is_null() && (message.contains("result") || message.contains("error"))) return {};  // We asked nothing.
    if (!method.is_string() || (!has_id && message.contains("id"))) {
      return {error_reply(has_id ? id : Json(), ErrorCode::invalid_request,
                          "a message is an object with a method, and any id is a number or a string")};
    }
    dispatch(has_id ? &id : nullptr, method.get_ref<const std::string&>(), optional_member(message, "params"));
    return std::exchange(outgoing_, {});
  }

  std::vector<std::string> publish_diagnostics() {
    if (!std::exchange(has_changes_, false) || is_shut_down) return {};
    for (const auto& [uri, document] : workspace_.documents()) {
      guard(nullptr, [this, &open = document] { publish_if_changed(open); });
    }
    return std::exchange(outgoing_, {});
  }

 private:
  // A request that goes wrong gets an error for its reply. A notification has no reply, so the editor's log gets it.
  template <typename Work>
  void guard(const Json* id, const Work& work) {
    const auto report = [&](ErrorCode code, const std::string& reason) {
      outgoing_.push_back(id != nullptr
                              ? error_reply(*id, code, reason)
                              : notification("window/logMessage", object_of({{"type", 1}, {"message", reason}})));
    };
    try {
      work();
    } catch (const ProtocolError& error) {
      report(error.code, error.what());
    } catch (const std::exception& error) {
      report(ErrorCode::request_failed, error.what());
    } catch (...) {
      report(ErrorCode::request_failed, "the dialect could not read this program");
    }
  }

  void dispatch(const Json* id, const std::string& method, const Json& parameters) {
    guard(id, [&] {
      if (id == nullptr) return notice(method, parameters);
      outgoing_.push_back(message_text(object_of({{"id", *id}, {"result", answer(method, parameters)}})));
    });
  }

  Json answer(const std::string& method, const Json& parameters) {
    if (method == "initialize") return initialize(parameters);
    if (!is_initialized_) throw ProtocolError(ErrorCode::not_initialized, "'initialize' must come first");
    if (is_shut_down) throw ProtocolError(ErrorCode::invalid_request, "only 'exit' may follow 'shutdown'");
    if (method == "shutdown") {
      outgoing_ = publish_diagnostics();
      is_shut_down = true;
      return nullptr;
    }
    if (method == "textDocument/hover") return answer_at(parameters, hover_at);
    if (method == "textDocument/completion") return answer_at(parameters, completion_at);
    if (method == "textDocument/definition") return definitions(parameters);
    if (method == "textDocument/references") return references(parameters);
    if (method == "textDocument/documentSymbol") return outline(parameters);
    if (method == "textDocument/formatting") return formatting(parameters);
    throw ProtocolError(ErrorCode::method_not_found, snobol::format("there is no method '{}'", method));
  }

  void notice(const std::string& method, const Json& parameters) {
    if (method == "exit") has_exited = true;
    if (!is_initialized_ || is_shut_down) return;
    if (method == "textDocument/didOpen") open(optional_member(parameters, "textDocument"));
    if (method == "textDocument/didChange") change(parameters);
    if (method == "textDocument/didClose") close(document_of(parameters).file.uri);
    if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
      workspace_.forget_analyses();
      has_changes_ = true;
    }
  }

  Json initialize(const Json& parameters) {
    if (is_initialized_) throw ProtocolError(ErrorCode::invalid_request, "'initialize' may come only once");
    const Json& options = optional_member(parameters, "initializationOptions");
    if (!optional_member(options, "dialect").is_null()) workspace_.set_usual_dialect(string_member(options, "dialect"));
    if (!optional_member(options, "includeFolders").is_null()) {
      for (const Json& folder : array_member(options, "includeFolders")) {
        if (!folder.is_string())
          throw ProtocolError(ErrorCode::invalid_parameters, "'includeFolders' must hold strings");
        workspace_.add_include_folder(folder.get<std::string>());
      }
    }
    is_initialized_ = true;
    return object_of({{"capabilities", parse_json(capabilities)},
                      {"serverInfo", object_of({{"name", "snobol"}, {"version", SNOBOL_VERSION}})}});
  }

  const Document& document_of(const Json& parameters) const {
    const std::string& uri = string_member(optional_member(parameters, "textDocument"), "uri");
    const auto found = workspace_.documents().find(uri);
    if (found == workspace_.documents().end()) throw ProtocolError(ErrorCode::invalid_parameters, uri + " is not open");
    return found->second;
  }

  void store(const std::string& uri, std::string language, std::int64_t version, Text text) {
    workspace_.open(uri, std::move(language), version, std::move(text));
    published_.erase(uri);
    has_changes_ = true;
  }

  void open(const Json& item) {
    const std::string& uri = string_member(item, "uri");
    const std::string language = optional_member(item, "languageId").is_null() ? "" : string_member(item, "languageId");
    store(uri, language, version_in(item), Text(string_member(item, "text")));
  }

  // The changes are made to a copy, so that a bad one leaves the document as it was.
  void change(const Json& parameters) {
    Document document = document_of(parameters);
    for (const Json& change : array_member(parameters, "contentChanges")) apply_change(change, document.file.text);
    store(document.file.uri, document.language, version_in(optional_member(parameters, "textDocument")),
          std::move(document.file.text));
  }

  void close(std::string uri) {  // NOLINT(performance-unnecessary-value-param): the document's own copy goes away.
    workspace_.close(uri);
    published_.erase(uri);
    has_changes_ = true;
    outgoing_.push_back(
        notification("textDocument/publishDiagnostics", object_of({{"uri", uri}, {"diagnostics", Json::array()}})));
  }

  void publish_if_changed(const Document& document) {
    const View view = workspace_.view(document);
    const std::string message =
        notification("textDocument/publishDiagnostics", object_of({{"uri", document.file.uri},
                                                                   {"version", document.version},
                                                                   {"diagnostics", json_of(view, problems_in(view))}}));
    if (std::exchange(published_[document.file.uri], message) != message) outgoing_.push_back(message);
  }

  template <typename Feature>
  Json answer_at(const Json& parameters, Feature feature) {
    const View view = workspace_.view(document_of(parameters));
    return json_of(view, feature(view, place_member(parameters, "position", view.text())));
  }

  Json definitions(const Json& parameters) {
    const View view = workspace_.view(document_of(parameters));
    return json_of(view.analysis, definitions_at(view, place_member(parameters, "position", view.text())));
  }

  Json references(const Json& parameters) {
    const View view = workspace_.view(document_of(parameters));
    const Json& wanted = optional_member(optional_member(parameters, "context"), "includeDeclaration");
    const Place place = place_member(parameters, "position", view.text());
    return json_of(view.analysis, references_at(view, place, !wanted.is_boolean() || wanted.get<bool>()));
  }

  Json outline(const Json& parameters) {
    const View view = workspace_.view(document_of(parameters));
    return json_of(view, outline_of(view));
  }

  Json formatting(const Json& parameters) {
    const Document& document = document_of(parameters);
    const View view = workspace_.view(document);
    return json_of(view, formatting_edits(view, workspace_.options_for(*view.analysis.dialect, document)));
  }

  Workspace workspace_;
  std::vector<std::string> outgoing_;
  std::map<std::string, std::string> published_;  // The last diagnostics sent for each URI.
  bool is_initialized_ = false;
  bool has_changes_ = false;
};

Server::Server(Services services) : session_(std::make_unique<Session>(std::move(services))) {}
Server::~Server() = default;

std::vector<std::string> Server::receive(std::string_view message) { return session_->receive(message); }
std::vector<std::string> Server::publish_diagnostics() { return session_->publish_diagnostics(); }

std::string Server::refusal(std::string_view reason) {
  return error_reply(nullptr, ErrorCode::parse_error, std::string(reason));
}

bool Server::has_exited() const { return session_->has_exited; }
int Server::exit_status() const { return session_->is_shut_down ? 0 : 1; }

}  // namespace snobol::lsp
