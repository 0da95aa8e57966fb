// Translates a program, runs both on the same input, and judges the translation.
#pragma once

#include <range/v3/algorithm/any_of.hpp>
#include <set>

#include "common/text/format.hpp"
#include "conformance/runner/mask.hpp"
#include "dialects/built_in.hpp"
#include "tools/translate/translator.hpp"
#include "tools/translate/verification.hpp"

namespace snobol::translation::tests {

enum class Verdict { right, warned, refused, wrong };

struct Judgement {
  Verdict verdict = Verdict::right;
  Translation translation = {};
  std::string report = {};  // The difference, the diagnostics and the translation.
  bool differs = false;

  // Of its warnings and assumptions.
  std::set<std::string> kinds() const {
    std::set<std::string> found;
    for (const Diagnostics* list : {&translation.diagnostics, &translation.assumptions}) {
      for (const Diagnostic& diagnostic : *list) found.insert(diagnostic.kind);
    }
    return found;
  }

  bool is_excused_by(const std::vector<std::string>& excuses) const {
    return ranges::any_of(excuses, [given = kinds()](const std::string& kind) { return given.contains(kind); });
  }
};

class Subject {
 public:
  Subject(const Dialect& dialect, const std::string& text, Trial trial = {},
          const std::optional<Policies>& policies = {}, std::vector<std::string> masks = {})
      : dialect_(dialect),
        trial_(std::move(trial)),
        policies_(policies.value_or(dialect.policies())),
        masks_(std::move(masks)) {
    trial_.limits = {.memory = std::size_t{64} << 20U, .steps = original_steps};
    parsed_ = parse(dialect, policies_, text);
    original_ = run(dialect, policies_, parsed_);
  }

  const Parsed& parsed() const { return parsed_; }
  const Run& original() const { return original_; }

  Parsed parse(const Dialect& dialect, const Policies& policies, const std::string& text) const {
    const auto read_file = [&](const std::string& path) {
      return trial_.files.contains(path) ? std::optional(trial_.files.at(path)) : std::nullopt;
    };
    return dialect.parse(std::make_shared<SourceFile>("program", text), {.policies = policies, .read_file = read_file});
  }

  Judgement translated_into(const Dialect& target, bool idiomatic = false) const {
    Judgement judgement{.translation = translate(parsed_, {dialect_, target, policies_, idiomatic, true})};
    const Diagnostics& diagnostics = judgement.translation.diagnostics;
    for (const Diagnostic& diagnostic : diagnostics) judgement.report += render(diagnostic, parsed_.program.files);
    judgement.report += judgement.translation.text;
    if (has_errors(diagnostics)) {
      const bool is_our_fault = judgement.report.find("would not compile") != std::string::npos;
      return judgement.verdict = is_our_fault ? Verdict::wrong : Verdict::refused, judgement;
    }
    const Policies policies = &target == &dialect_ ? policies_ : target.policies();
    const Run copy = run(target, policies, parse(target, policies, judgement.translation.text));
    // Of a run that never ends, only the start can be compared.
    const bool agrees = original_.was_cut_off && copy.status != 0 && copy.output.starts_with(original_.output);
    const std::optional<std::string> difference = agrees ? std::nullopt : first_difference(original_, copy);
    if (!difference) return judgement;
    judgement.differs = true;
    judgement.verdict = diagnostics.size() > parsed_.diagnostics.size() ? Verdict::warned : Verdict::wrong;
    judgement.report.insert(0, *difference + '\n' + copy.errors);
    return judgement;
  }

 private:
  static constexpr std::uint64_t original_steps = 300'000;
  static constexpr std::uint64_t slowdown = 50;

  Run run(const Dialect& dialect, const Policies& policies, const Parsed& parsed) const {
    Trial trial = trial_;
    if (&dialect != &dialect_) trial.limits.steps *= slowdown;
    Run result = run_in_memory(dialect, policies, parsed, trial);
    result.output = conformance::apply_masks(std::move(result.output), masks_);
    return result;
  }

  const Dialect& dialect_;
  Trial trial_;
  Policies policies_;
  std::vector<std::string> masks_;
  Parsed parsed_;
  Run original_;
};

inline const DialectRegistry& dialects() {
  static const DialectRegistry registry = built_in_dialects();
  return registry;
}

}  // namespace snobol::translation::tests
