#include "common/dialect/registry.hpp"

#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/text/nearest.hpp"

namespace snobol {

void DialectRegistry::add(const Dialect& dialect) {
  if (find(dialect.name()) != nullptr) {
    throw UsageError(snobol::format("there is already a dialect named '{}'", dialect.name()));
  }
  dialects_.push_back(&dialect);
}

const Dialect* DialectRegistry::find(std::string_view name) const {
  for (const Dialect* dialect : dialects_) {
    if (equal_ignoring_case(dialect->name(), name)) return dialect;
  }
  return nullptr;
}

const Dialect* DialectRegistry::find_by_extension(std::string_view path) const {
  const std::size_t dot = path.rfind('.');
  if (dot == std::string_view::npos) return nullptr;
  for (const Dialect* dialect : dialects_) {
    for (const std::string_view extension : dialect->extensions()) {
      if (equal_ignoring_case(path.substr(dot), extension)) return dialect;
    }
  }
  return nullptr;
}

const Dialect& DialectRegistry::named(std::string_view name) const {
  if (const Dialect* dialect = find(name)) return *dialect;
  std::string names;
  NearestName nearest(name);
  for (const Dialect* dialect : dialects_) {
    names += snobol::format("{}{}", names.empty() ? "" : ", ", dialect->name());
    nearest.consider(dialect->name());
  }
  throw UsageError(snobol::format("there is no dialect '{}'; choose one of {}{}", name, names,
                                  nearest.name().empty() ? "" : "\nhint: " + nearest.question()));
}

const Dialect& DialectRegistry::choose(std::string_view name, std::string_view path) const {
  if (!name.empty()) return named(name);
  if (const Dialect* dialect = find_by_extension(path)) return *dialect;
  return default_ != nullptr ? *default_ : named(name);
}

}  // namespace snobol
