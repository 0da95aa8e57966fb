// The Language Server Protocol over a Workspace. It takes and gives whole messages of JSON, and does no input or output
// of its own. No message, however wrong, ends it; only `exit` does.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "tools/lsp/workspace.hpp"

namespace snobol::lsp {

class Server {
 public:
  explicit Server(Services services);
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server();

  // Each gives the messages to send.
  std::vector<std::string> receive(std::string_view message);
  std::vector<std::string>
  publish_diagnostics();  // To call when no message waits, so that fast typing is checked once.

  // The reply to bytes that were no message at all.
  static std::string refusal(std::string_view reason);

  bool has_exited() const;
  int exit_status() const;

 private:
  class Session;
  std::unique_ptr<Session> session_;
};

}  // namespace snobol::lsp
