// The state of one SNOBOL3 run, and its words for traces, errors, the dump and the statistics (4.2 and 4.3).
#pragma once

#include <algorithm>

#include "dialects/snobol3/library/logical_file.hpp"
#include "dialects/snobol3/syntax/deck.hpp"

namespace snobol::snobol3 {

enum class Dump { never, after_error, always };

ErrorWording wording(Fault fault);

class Runtime final : public engine::Runtime {
 public:
  Runtime(engine::Machine& machine, const Parsed& parsed);

  LogicalFiles& files() { return files_; }
  LogicalFile& printer() { return files_.find("", Sense::print); }
  std::string quoted(engine::Value value) const;
  void print_trace(LogicalFile& file, std::string_view message) const;
  void request_dump(Dump when) { dump_ = std::max(dump_, when); }
  double milliseconds() const { return facts_.compile_milliseconds + run_milliseconds(); }

  void trace(const engine::TraceEvent& event) override;
  std::string describe_error(const engine::Outcome& outcome) override;
  void finish(const engine::Outcome& outcome) override;

 private:
  double run_milliseconds() const { return machine_.host().elapsed_milliseconds() - started_; }
  void print_dump();
  void print_statistics(const engine::Outcome& outcome);

  engine::Machine& machine_;
  DeckFacts facts_;
  LogicalFiles files_;
  double started_;
  Dump dump_;
};

}  // namespace snobol::snobol3
