// A host whose console and files are strings, for tests and embedding. Together they hold up to 256 MiB.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "engine/public/host.hpp"

namespace snobol::engine {

class MemoryHost : public Host {
 public:
  explicit MemoryHost(std::string input = {}) : input_(std::make_shared<std::string>(std::move(input))) {}

  const std::string& output() const { return *output_; }
  const std::string& errors() const { return *errors_; }
  void put_file(const std::string& path, std::string bytes);
  std::map<std::string, std::string> files() const;

  std::unique_ptr<Stream> open_standard(Standard which) override;
  std::unique_ptr<Stream> open(const std::string& path, OpenMode mode) override;
  std::unique_ptr<Stream> open_temporary() override;
  std::string last_failure() const override { return "no such file"; }
  bool remove(const std::string& path) override { return files_.erase(path) != 0; }
  bool rename(const std::string& from, const std::string& to) override;
  FileKind kind_of(const std::string& path) override;
  std::vector<std::string> list(const std::string& folder) override;

 private:
  using Bytes = std::shared_ptr<std::string>;
  Bytes make_file(std::size_t name_size, std::string bytes = {});

  std::shared_ptr<std::int64_t> used_ = std::make_shared<std::int64_t>();
  Bytes input_;
  Bytes output_ = std::make_shared<std::string>();
  Bytes errors_ = std::make_shared<std::string>();
  std::map<std::string, Bytes> files_;
};

}  // namespace snobol::engine
