// Chooses how made-up names are written in the target, so that none is a name of the program or of the target.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "common/translation/support.hpp"

namespace snobol::translation {

class Speller {
 public:
  Speller(const Abilities& abilities, const NamePolicy& names) : abilities_(abilities), names_(names) {}

  bool can_spell(std::string_view name) const;
  void reserve(std::string_view name) { taken_.insert(names_.canonical(name)); }

  // Names for which this holds are avoided too: those that the program may compute.
  void avoid(std::function<bool(const std::string&)> is_computed) { is_computed_ = std::move(is_computed); }

  // The same answer each time. The program's own names stay as they are.
  std::string spell(const std::string& name);
  bool has_spelled(const std::string& name) const { return chosen_.contains(name); }

 private:
  std::string choose(std::string_view name) const;

  const Abilities& abilities_;
  const NamePolicy& names_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, std::string> chosen_;
  std::function<bool(const std::string&)> is_computed_;
};

}  // namespace snobol::translation
