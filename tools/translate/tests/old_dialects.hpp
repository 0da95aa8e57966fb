// Checks the translations of a program in one of the 1960s dialects against what it is known to do.
#pragma once

#include <range/v3/algorithm/count.hpp>

#include "common/tests/catch.hpp"
#include "tools/translate/tests/trial.hpp"

namespace snobol::translation::tests {

class KnownProgram {
 public:
  KnownProgram(std::string_view dialect, const std::string& text, Trial trial = {})
      : dialect_(dialect), subject_(dialects().named(dialect), text, std::move(trial)) {}

  // The original must print this, and each translation must do all that the original does.
  void prints(const std::string& output,
              const std::vector<std::string_view>& targets = {"snobol3", "sds930", "alc", "vanilla", "snobol4"}) const {
    CHECK(subject_.original().output == output);
    for (const std::string_view target : targets) {
      if (target == dialect_) continue;
      const Judgement judgement = into(target);
      INFO(target << '\n' << judgement.report);
      CHECK(judgement.verdict == Verdict::right);
    }
  }

  Judgement into(std::string_view target) const { return subject_.translated_into(dialects().named(target)); }
  const Run& original() const { return subject_.original(); }
  std::ptrdiff_t lines_in(std::string_view target) const { return ranges::count(into(target).translation.text, '\n'); }

  bool says(std::string_view target, std::string_view text) const {
    return into(target).translation.text.find(text) != std::string::npos;
  }

  bool warns_of(std::string_view target, std::string_view kind) const {
    const Diagnostics diagnostics = into(target).translation.diagnostics;
    return ranges::count(diagnostics, kind, &Diagnostic::kind) != 0;
  }

 private:
  std::string_view dialect_;
  Subject subject_;
};

// For a program that writes files: snobol3 would fill their lines out.
inline const std::vector<std::string_view> exact_writers = {"sds930", "alc", "vanilla", "snobol4"};

}  // namespace snobol::translation::tests
