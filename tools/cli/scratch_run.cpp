#include "tools/cli/scratch_run.hpp"

#include "common/text/characters.hpp"
#include "conformance/runner/files.hpp"

namespace snobol::cli {
namespace {

constexpr std::uintmax_t largest_copied_file = 64U << 20U;

// The files of a real folder, with the console of a MemoryHost.
class ScratchHost final : public engine::Host {
 public:
  ScratchHost(engine::MemoryHost& console, const std::filesystem::path& folder)
      : console_(console), files_(engine::make_system_host({.sandbox = true, .working_folder = folder.string()})) {}

  std::unique_ptr<engine::Stream> open_standard(engine::Standard which) override {
    return console_.open_standard(which);
  }
  std::unique_ptr<engine::Stream> open(const std::string& path, engine::OpenMode mode) override {
    return files_->open(path, mode);
  }
  std::unique_ptr<engine::Stream> open_temporary() override { return console_.open_temporary(); }
  std::string last_failure() const override { return files_->last_failure(); }
  bool remove(const std::string& path) override { return files_->remove(path); }
  bool rename(const std::string& from, const std::string& to) override { return files_->rename(from, to); }
  engine::FileKind kind_of(const std::string& path) override { return files_->kind_of(path); }
  std::vector<std::string> list(const std::string& folder) override { return files_->list(folder); }

 private:
  engine::MemoryHost& console_;
  std::unique_ptr<engine::Host> files_;
};

}  // namespace

translation::Run run_in_scratch_folder(const Dialect& dialect, const Policies& policies, Parsed parsed,
                                       const translation::Trial& trial) {
  const conformance::ScratchFolder folder;
  for (const auto& [name, bytes] : trial.files) conformance::write_file(folder.path() / name, bytes);
  engine::MemoryHost console(trial.input);
  ScratchHost host(console, folder.path());
  translation::Run run = run_on(host, console, dialect, policies, std::move(parsed), trial);
  for (const auto& entry : std::filesystem::directory_iterator(folder.path())) {
    run.files[entry.path().filename().string()] = conformance::read_file(entry.path()).value_or("");
  }
  return run;
}

std::map<std::string, std::string> files_named_in(const std::filesystem::path& home, std::string_view text) {
  const std::string folded = upper_case(text);
  std::map<std::string, std::string> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(home, error)) {
    const std::string name = entry.path().filename().string();
    if (folded.find(upper_case(name)) == std::string::npos || entry.file_size(error) > largest_copied_file) continue;
    if (std::optional<std::string> bytes = conformance::read_file(entry.path())) files[name] = std::move(*bytes);
  }
  return files;
}

}  // namespace snobol::cli
