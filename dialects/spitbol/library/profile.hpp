// &PROFILE: how often each statement ran, and for how long.
#pragma once

#include <map>
#include <vector>

#include "engine/public/machine.hpp"

namespace snobol::spitbol {

class Profile {
 public:
  explicit Profile(engine::Machine& machine) : machine_(machine) {}

  // 0 stops counting. In mode 2 a statement's time includes that of the functions that it calls.
  void set_mode(std::int64_t mode);
  void begin_statement(std::uint32_t number, std::int64_t level);
  void print();  // Nothing if no statement was counted.

 private:
  struct Row {
    std::int64_t executions = 0;
    double milliseconds = 0;
  };
  struct Running {
    Row* row;
    std::int64_t level;
    double started;
  };

  void end_statements(std::int64_t from_level, double now);

  engine::Machine& machine_;
  std::int64_t mode_ = 0;
  std::int64_t chosen_mode_ = 0;  // One run can't mix the two.
  std::map<std::uint32_t, Row> rows_;
  std::vector<Running> running_;  // The innermost last.
};

}  // namespace snobol::spitbol
