// Runs the executive's program and its direct statements, and stops at breakpoints.
//
// The program may be edited while a run is stopped, even inside a call. It is then compiled again beside the old code,
// which the unfinished calls will return to. Whenever control arrives in old code, it is moved to the same line of
// the new. For that, each line has a made-up label before it.
#pragma once

#include "tools/shell/executive/buffer.hpp"
#include "tools/shell/session.hpp"

namespace snobol::shell {

class Runner {
 public:
  Runner(Session& session, Buffer& buffer);
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner() { session_.machine().observe({}); }

  void run_direct(core::Program statement);

  // From the line if one is given; else from where the run stopped, or from the first line.
  void go(std::optional<std::size_t> line);

 private:
  // One compilation of the program.
  struct Version {
    std::shared_ptr<const SourceFile> source;
    std::vector<std::uint32_t> first_lines;  // In the source, of each line of the buffer, and then of the end.
    std::vector<LineIdentity> identities;
  };

  struct Stop {
    LineIdentity line;
    std::int64_t level;
  };

  enum class Pause { interrupt, breakpoint, old_code, end };

  void compile();
  bool should_pause(const engine::Location& location, std::string_view label);
  const Version* version_at(const engine::Location& location) const;
  static std::size_t index_at(const Version& version, const engine::Location& location);
  engine::Outcome run_from(std::size_t line);
  void follow(engine::Outcome outcome, bool is_program_running);
  void stop_at(const engine::Outcome& outcome);
  void abandon_run();

  Session& session_;
  Buffer& buffer_;
  std::vector<Version> versions_;  // The newest last.
  std::optional<std::size_t> compiled_revision_;
  std::vector<Stop> stops_;  // A direct statement may call a function, which stops too.
  Pause pause_ = Pause::interrupt;
  std::size_t line_in_new_code_ = 0;
  bool passes_breakpoint_ = false;
};

}  // namespace snobol::shell
