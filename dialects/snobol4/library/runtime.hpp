// One run of a program: its units, the functions and keywords that the standard language lacks, and its messages.
#pragma once

#include "dialects/snobol4/library/units.hpp"
#include "dialects/snobol4_family/library/runtime.hpp"

namespace snobol::snobol4 {

ErrorWording error_wording(Fault fault);

class Runtime final : public snobol4_family::Runtime {
 public:
  Runtime(engine::Machine& machine, const Parsed& parsed, const snobol4_family::SyntaxOptions& syntax);

  Units& units() { return units_; }

  void print(std::string_view line) override { units_.print(line); }
  void trace(const engine::TraceEvent& event) override;
  std::string describe_error(const engine::Outcome& outcome) override;
  void finish(const engine::Outcome& outcome) override;

 private:
  void print_dump();
  void report_statistics(const engine::Outcome& outcome);

  Units units_;
};

// Those that need a Runtime or the machine's state.
void define_extra_functions(engine::Machine& machine);

}  // namespace snobol::snobol4
