// One run of a program: its channels, keywords, protected names and messages.
#pragma once

#include <set>
#include "dialects/snobol4_family/library/runtime.hpp"
#include "dialects/spitbol/library/channels.hpp"
#include "dialects/spitbol/library/profile.hpp"
#include "dialects/spitbol/library/reports.hpp"

namespace snobol::spitbol {

// No program can spell it.
constexpr std::string_view unexpected_failure_function = "-1";

class Runtime final : public snobol4_family::Runtime {
 public:
  Runtime(engine::Machine& machine, const Parsed& parsed, const snobol4_family::SyntaxOptions& syntax);

  Channels& channels() { return channels_; }
  Reports& reports() { return reports_; }

  // Raises an error if the program may not define a function of that name.
  void check_definable(std::string_view function);

  // For an expression that didn't compile: raises the error if &ERRLIMIT allows one, and else only notes it.
  void explain_bad_expression(std::string_view text);

  void print(std::string_view line) override { machine().files().output()->write_line(line); }
  void trace(const engine::TraceEvent& event) override { reports_.trace(event); }
  ErrorWording word_error(const engine::Error& error, const engine::Attempt& attempt) override;
  void check_keyword(std::string_view name, engine::Value value) override;
  void begin_statement(std::uint32_t number, std::int64_t level) override { profile_.begin_statement(number, level); }
  std::string describe_error(const engine::Outcome& outcome) override;
  void finish(const engine::Outcome& outcome) override;

 private:
  void note_syntax_error(const syntax::SyntaxError& error, std::string_view text) override;
  [[noreturn]] void raise_own_error(int number);

  Channels channels_;
  Reports reports_;
  Profile profile_;
  std::set<std::string, std::less<>> system_functions_;
  std::string own_error_text_;
};

// Each file of functions defines its own.
void define_definitions(engine::Machine& machine);
void define_conversions(engine::Machine& machine);
void define_sorting(engine::Machine& machine);
void define_system_functions(engine::Machine& machine);
void define_debugging(engine::Machine& machine);

// The variables that start out as patterns, and can't be changed.
constexpr auto protected_variables =
    std::to_array<std::string_view>({"ABORT", "ARB", "BAL", "FAIL", "FENCE", "REM", "SUCCEED"});

}  // namespace snobol::spitbol
