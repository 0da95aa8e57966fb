// One run of a Vanilla program: its units, its own functions and its messages.
#pragma once

#include "dialects/snobol4_family/library/runtime.hpp"
#include "dialects/vanilla/library/units.hpp"

namespace snobol::vanilla {

ErrorWording error_wording(Fault fault);

class Runtime final : public snobol4_family::Runtime {
 public:
  Runtime(engine::Machine& machine, const Parsed& parsed, const snobol4_family::SyntaxOptions& syntax);

  Units& units() { return units_; }
  std::int64_t execution_tenths() const;

  void print(std::string_view line) override { units_.print(output_unit, line); }
  void trace(const engine::TraceEvent& event) override;
  std::string describe_error(const engine::Outcome& outcome) override;
  void finish(const engine::Outcome& outcome) override;

 private:
  bool is_batch() const;
  void announce(std::string_view line);
  void announce_end(const engine::Outcome& outcome);
  void print_dump();
  void announce_statistics();

  Units units_;
};

}  // namespace snobol::vanilla
