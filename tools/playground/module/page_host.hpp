// All the system that a program has in a browser: files in memory, and a console that is sent to the page as it fills.
#pragma once

#include <array>

#include "engine/public/memory_host.hpp"
#include "tools/playground/module/exchange.hpp"

namespace snobol::playground {

// Standard output and standard error, in the order in which they were written. Small writes are gathered for a moment,
// or a busy program would flood the page with messages.
class Console {
 public:
  explicit Console(std::size_t limit) : room_{limit, limit} {}

  void write(engine::Standard which, std::string_view bytes);  // Throws HostError at a stream's limit.
  void send_if_due();
  void send();

 private:
  std::array<std::size_t, 2> room_;
  std::vector<std::pair<engine::Standard, std::string>> waiting_;
  double sent_at_ = 0;
};

// What the hosts of one request share.
struct Workspace {
  explicit Workspace(const Request& request);

  engine::MemoryHost memory;
  Console console;
  std::vector<std::string> environment;  // Each is NAME=VALUE.
};

class PageHost final : public engine::Host {
 public:
  explicit PageHost(Workspace& workspace) : workspace_(workspace) {}

  std::unique_ptr<engine::Stream> open_standard(engine::Standard which) override;
  std::unique_ptr<engine::Stream> open(const std::string& path, engine::OpenMode mode) override;
  std::unique_ptr<engine::Stream> open_temporary() override { return workspace_.memory.open_temporary(); }
  std::unique_ptr<engine::Stream> open_command(const std::string& command, engine::OpenMode mode) override;
  std::string last_failure() const override { return failure_; }
  bool remove(const std::string& path) override;
  bool rename(const std::string& from, const std::string& to) override;
  engine::FileKind kind_of(const std::string& path) override;
  std::vector<std::string> list(const std::string& folder) override;
  void replace_file(const std::string& path, std::string_view bytes) override;

  std::optional<std::string> environment(const std::string& name) override;
  std::string system_name() override { return "wasm32:browser"; }
  bool take_interrupt() override;
  bool sleep(double seconds) override;
  std::unique_ptr<engine::SharedObject> open_shared_object(const std::string& path) override;

 private:
  std::unique_ptr<engine::Stream> refuse(std::string reason);
  bool has_folder_for(const std::string& name);

  Workspace& workspace_;
  std::string failure_ = "No such file or directory";
};

// Makes engine::make_system_host give hosts of this workspace, which must outlive them.
void stand_in_for_system(Workspace& workspace);

}  // namespace snobol::playground
