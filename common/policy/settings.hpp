// Policies by name, for `--set` and `snobol dialects`.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "common/policy/policies.hpp"

namespace snobol {

// A wrong call of the command, with a message that says what would work.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Setting {
  std::string key;
  std::string value;
};

std::vector<Setting> describe_policies(const Policies& policies);

// Applies KEY=VALUE, or throws UsageError.
void apply_setting(Policies& policies, std::string_view assignment);

}  // namespace snobol
