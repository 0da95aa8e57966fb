#include "tools/shell/executive/runner.hpp"

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/upper_bound.hpp>
#include <utility>

#include "common/text/format.hpp"

namespace snobol::shell {
namespace {

using engine::Outcome;

std::string label_before(LineIdentity identity) { return snobol::format("{}{}", hidden_mark, identity); }

}  // namespace

Runner::Runner(Session& session, Buffer& buffer) : session_(session), buffer_(buffer) {
  session_.machine().observe(
      [this](const engine::Location& location, std::string_view label) { return should_pause(location, label); });
}

// Replacing the program undoes every call, so while a run is stopped the new code is only added.
void Runner::compile() {
  if (compiled_revision_ == buffer_.revision()) return;
  compiled_revision_ = buffer_.revision();
  core::Program program = session_.parse(std::make_shared<SourceFile>("program", buffer_.text(buffer_.all()))).program;
  Version version{program.files.front(), {}, {}};
  std::vector<core::Statement> parsed = std::exchange(program.statements, {});
  auto next = parsed.begin();
  std::uint32_t first_line = 1;
  for (std::size_t number = 1; number <= buffer_.size() + 1; ++number) {
    version.first_lines.push_back(first_line);
    version.identities.push_back(buffer_.identity_at(number));
    program.statements.push_back(label_alone(label_before(version.identities.back())));
    program.statements.back().position = {0, first_line, 1};
    if (number <= buffer_.size())
      first_line += 1 + static_cast<std::uint32_t>(ranges::count(buffer_[number].text, '\n'));
    while (next != parsed.end() && next->position.line < first_line) program.statements.push_back(std::move(*next++));
  }
  if (stops_.empty()) {
    versions_.clear();
    session_.machine().replace_program(std::move(program));
  } else {
    session_.machine().compile(std::move(program));
  }
  versions_.push_back(std::move(version));
}

const Runner::Version* Runner::version_at(const engine::Location& location) const {
  if (location.files == nullptr || location.files->empty()) return nullptr;
  const auto found = ranges::find(versions_, location.files->front(), &Version::source);
  return found == versions_.end() ? nullptr : &*found;
}

std::size_t Runner::index_at(const Version& version, const engine::Location& location) {
  const auto after = ranges::upper_bound(version.first_lines, location.position.line);
  return static_cast<std::size_t>(after - version.first_lines.begin()) - 1;
}

// Old code that reaches a made-up label has come from the line before, after which there may now be new lines.
bool Runner::should_pause(const engine::Location& location, std::string_view label) {
  const Version* version = version_at(location);
  if (version == nullptr) return false;
  const std::size_t index = index_at(*version, location);
  const bool is_before_line = label.starts_with(hidden_mark);
  if (version != &versions_.back()) {
    const LineIdentity from = version->identities[is_before_line && index > 0 ? index - 1 : index];
    line_in_new_code_ = buffer_.find(from);
    if (from != version->identities[index] && buffer_.identity_at(line_in_new_code_) == from) ++line_in_new_code_;
    pause_ = Pause::old_code;
  } else if (index == buffer_.size()) {
    pause_ = Pause::end;
  } else if (!is_before_line && !std::exchange(passes_breakpoint_, false) && buffer_[index + 1].has_breakpoint) {
    pause_ = Pause::breakpoint;
  }
  return pause_ != Pause::interrupt;
}

Outcome Runner::run_from(std::size_t line) {
  pause_ = Pause::interrupt;
  return session_.machine().run_fragment({.statements = {jump_to(label_before(buffer_.identity_at(line)))}});
}

void Runner::run_direct(core::Program statement) {
  compile();
  const bool may_transfer =
      ranges::any_of(statement.statements, [](const core::Statement& one) { return one.on_success || one.on_failure; });
  pause_ = Pause::interrupt;
  passes_breakpoint_ = false;
  const Outcome outcome = session_.machine().run_fragment(std::move(statement));
  follow(outcome, may_transfer && version_at(outcome.location) != nullptr);
}

void Runner::go(std::optional<std::size_t> line) {
  compile();
  const std::size_t start = line.value_or(stops_.empty() ? 1 : buffer_.find(stops_.back().line));
  passes_breakpoint_ = !stops_.empty() && buffer_.identity_at(start) == stops_.back().line;
  if (!stops_.empty()) stops_.pop_back();
  follow(run_from(start), true);
}

// An error in a direct statement, or in a function that one calls, leaves a stopped run as it was.
void Runner::follow(Outcome outcome, bool is_program_running) {
  while (outcome.kind == Outcome::Kind::paused && pause_ == Pause::old_code) outcome = run_from(line_in_new_code_);
  switch (outcome.kind) {
    case Outcome::Kind::output_closed: throw engine::Exception{Fault::output_closed};
    case Outcome::Kind::paused: return pause_ == Pause::end ? abandon_run() : stop_at(outcome);
    case Outcome::Kind::ended: return abandon_run();
    case Outcome::Kind::error:
      session_.report(outcome);
      if (is_program_running) abandon_run();
      return;
    default: return;
  }
}

void Runner::stop_at(const Outcome& outcome) {
  if (pause_ == Pause::interrupt) session_.pass_interrupt();
  const Version* version = version_at(outcome.location);
  if (version == nullptr) return session_.complain("interrupted");
  const LineIdentity identity = version->identities[index_at(*version, outcome.location)];
  const std::size_t line = buffer_.find(identity);
  if (line > buffer_.size()) return abandon_run();
  std::erase_if(stops_, [&](const Stop& stop) { return stop.level >= outcome.level; });
  stops_.push_back({identity, outcome.level});
  buffer_.set_current(line);
  const std::string address = buffer_.symbolic_address(line);
  session_.answer(snobol::format("{} AT {}{}", pause_ == Pause::breakpoint ? "BREAK" : "INTERRUPT", line,
                                 address.empty() ? "" : " (" + address + ')'));
}

// The next statement compiles the program afresh, which undoes the calls that are left.
void Runner::abandon_run() {
  stops_.clear();
  compiled_revision_.reset();
}

}  // namespace snobol::shell
