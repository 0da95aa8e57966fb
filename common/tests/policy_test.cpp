#include "common/policy/settings.hpp"
#include "common/tests/catch.hpp"

using namespace snobol;

TEST_CASE("integer-bits keeps the shape of the range") {
  Policies policies;
  apply_setting(policies, "integer-bits=36");
  CHECK(policies.integers.largest == 34359738367);
  CHECK(policies.integers.smallest == -34359738368);
  policies.integers.smallest = -policies.integers.largest;
  apply_setting(policies, "integer-bits=16");
  CHECK(policies.integers.smallest == -32767);
}

TEST_CASE("settings are shown as they are set") {
  Policies policies;
  policies.own.push_back({"columns", 0});
  const std::vector<Setting> wanted = {{"anchor", "yes"}, {"overflow", "wrap"}, {"max-string", "9"}, {"columns", "72"}};
  for (const Setting& setting : wanted) apply_setting(policies, setting.key + '=' + setting.value);
  std::size_t found = 0;
  for (const Setting& shown : describe_policies(policies)) {
    for (const Setting& setting : wanted) found += shown.key == setting.key && shown.value == setting.value ? 1 : 0;
  }
  CHECK(found == wanted.size());
  CHECK(policies.matching.anchored);
  CHECK(policies.own_value("columns") == 72);
}

TEST_CASE("a wrong setting is refused") {
  Policies policies;
  for (const char* wrong : {"anchor", "anchor=maybe", "integer-bits=65", "max-string=-1", "nothing=1",
                            "division-by-zero=wrap", "input-verb=READ"}) {
    CHECK_THROWS_AS(apply_setting(policies, wrong), UsageError);
  }
}

TEST_CASE("names are folded and cut") {
  CHECK(NamePolicy{.fold_case = true, .significant = 6}.canonical("abcdefgh") == "ABCDEF");
  CHECK(NamePolicy{.fold_case = false}.canonical("aB") == "aB");
}
