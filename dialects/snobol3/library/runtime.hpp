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

  // The name under which a function was defined, and so is traced, given any name that it has.
  std::string first_name(const std::string& name) const;
  void set_first_name(const std::string& name, std::string first) { first_names_[name] = std::move(first); }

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
  std::map<std::string, std::string> first_names_;
  double started_;
  Dump dump_;
};

}  // namespace snobol::snobol3
