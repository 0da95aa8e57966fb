#include "conformance/runner/discovery.hpp"

#include <map>

#include "common/policy/settings.hpp"
#include "common/text/format.hpp"

namespace snobol::conformance {
namespace {

namespace fs = std::filesystem;

bool has_reference(const fs::path& program) {
  return program.extension() != ".ref" && fs::is_regular_file(Case{program}.beside(".ref"));
}

class CaseFinder {
 public:
  CaseFinder(const std::string& dialect, const DialectRegistry& registry)
      : registry_(registry), chosen_(dialect.empty() ? nullptr : &registry.named(dialect)) {}

  void search(const fs::path& path) {
    if (fs::is_directory(path)) return search_folder(path);
    if (!fs::exists(path)) throw UsageError(snobol::format("there is no file or folder '{}'", path.string()));
    if (!has_reference(path)) {
      throw UsageError(snobol::format("'{}' is not a case: name a program with a .ref file beside it", path.string()));
    }
    add(path);
  }

  std::vector<Case> cases() const {
    std::vector<Case> cases;
    cases.reserve(found_.size());
    for (const auto& [place, found] : found_) cases.push_back(found);
    return cases;
  }

 private:
  void search_folder(const fs::path& folder) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
      const fs::path& path = entry.path();
      if (entry.is_directory()) {
        if (!entry.is_symlink() && may_hold_cases(path)) search_folder(path);
      } else if (registry_.find_by_extension(path.string()) != nullptr && has_reference(path)) {
        add(path);
      }
    }
  }

  bool may_hold_cases(const fs::path& folder) const {
    const Dialect* named = registry_.find(folder.filename().string());
    return folder.extension() != ".files" && (chosen_ == nullptr || named == nullptr || named == chosen_);
  }

  void add(const fs::path& program) {
    const fs::path place = fs::absolute(program).lexically_normal();
    found_.emplace(place, Case{program, std::string(dialect_at(place).name())});
  }

  const Dialect& dialect_at(const fs::path& place) const {
    if (chosen_ != nullptr) return *chosen_;
    for (fs::path folder = place.parent_path(); folder.has_relative_path(); folder = folder.parent_path()) {
      if (const Dialect* named = registry_.find(folder.filename().string())) return *named;
    }
    return registry_.choose("", place.string());
  }

  const DialectRegistry& registry_;
  const Dialect* chosen_;
  std::map<fs::path, Case> found_;
};

}  // namespace

std::vector<Case> find_cases(const std::vector<std::string>& paths, const std::string& dialect,
                             const DialectRegistry& registry) {
  CaseFinder finder(dialect, registry);
  for (const std::string& path : paths) finder.search(path);
  return finder.cases();
}

}  // namespace snobol::conformance
