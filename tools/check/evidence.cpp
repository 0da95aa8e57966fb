#include "tools/check/evidence.hpp"

#include "common/text/format.hpp"
#include "tools/check/analysis.hpp"

namespace snobol::check {
namespace {

// A listing that has been typed in has a few slips even in its own dialect.
constexpr std::size_t least_improvement = 4;

bool uses_own_verbs(const core::Program& program, const Language& language) {
  const InputOutputPolicy& verbs = language.policies().input_output;
  const auto is_verb = [&](const core::Expression& node) {
    const bool is_name = node.kind == core::Kind::variable || node.kind == core::Kind::call;
    return is_name && (node.text == verbs.input_verb || node.text == verbs.output_verb ||
                       language.words().outputs.contains(node.text));
  };
  return std::any_of(program.statements.begin(), program.statements.end(),
                     [&](const core::Statement& statement) { return has_node(statement, is_verb); });
}

bool has_goto(const core::Program& program) {
  return std::any_of(program.statements.begin(), program.statements.end(),
                     [](const core::Statement& statement) { return statement.on_success || statement.on_failure; });
}

}  // namespace

bool is_foreign(std::string_view warning) { return warning == kind::foreign_name || warning == kind::foreign_goto; }

bool is_misfit(const Diagnostic& diagnostic) {
  return diagnostic.severity == Severity::error || is_foreign(diagnostic.kind);
}

std::size_t count_misfits(const Diagnostics& diagnostics) {
  return static_cast<std::size_t>(std::count_if(diagnostics.begin(), diagnostics.end(), is_misfit));
}

std::string describe_better_dialects(Neighbours& neighbours, const std::shared_ptr<const SourceFile>& source,
                                     const ParseOptions& options, std::size_t misfits_here) {
  std::size_t fewest = misfits_here / least_improvement;
  std::string flags;
  for (const Language* neighbour : neighbours.all()) {
    const Language& other = *neighbour;
    const Parsed parsed = other.dialect().parse(source, {other.policies(), options.invocation, options.read_file});
    std::size_t misfits = count_misfits(parsed.diagnostics);
    const bool has_verbs = uses_own_verbs(parsed.program, other);
    if (misfits > fewest || (!has_verbs && !has_goto(parsed.program))) continue;
    // A goto alone is weak evidence, which a number without its quotes outweighs.
    const auto counts = [&](std::string_view name, Position /*position*/) {
      return is_foreign(name) || (!has_verbs && name == kind::unquoted_number);
    };
    Neighbours its_neighbours = neighbours.of(other.dialect());
    misfits += find_warnings(parsed.program, other, its_neighbours, counts).size();
    if (misfits > fewest) continue;
    if (misfits < std::exchange(fewest, misfits)) flags.clear();
    flags += snobol::format("{}--dialect {}", flags.empty() ? "" : " or ", other.dialect().name());
  }
  if (flags.empty()) return {};
  return snobol::format("this file has {} errors with {}", fewest == 0 ? "no syntax" : "far fewer", flags);
}

}  // namespace snobol::check
