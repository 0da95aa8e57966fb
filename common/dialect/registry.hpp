// Finds dialects by name and by file extension.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/dialect/dialect.hpp"

namespace snobol {

class DialectRegistry {
 public:
  // The dialect must outlive the registry. Throws UsageError if its name is taken.
  void add(const Dialect& dialect);
  void set_default(std::string_view name) { default_ = &named(name); }

  const std::vector<const Dialect*>& all() const { return dialects_; }

  // Null if there is none.
  const Dialect* find(std::string_view name) const;
  const Dialect* find_by_extension(std::string_view path) const;

  // Throws a UsageError that lists the dialects.
  const Dialect& named(std::string_view name) const;

  // The one named, or if `name` is empty the one for the path's extension, or else the default.
  const Dialect& choose(std::string_view name, std::string_view path) const;

 private:
  std::vector<const Dialect*> dialects_;
  const Dialect* default_ = nullptr;
};

}  // namespace snobol
