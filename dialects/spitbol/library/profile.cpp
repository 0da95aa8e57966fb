#include "dialects/spitbol/library/profile.hpp"

#include "common/text/format.hpp"
#include "dialects/spitbol/library/errors.hpp"
#include "engine/public/channel.hpp"

namespace snobol::spitbol {

// The statement that turns the profile on is counted too.
void Profile::set_mode(std::int64_t mode) {
  if (mode != 0 && chosen_mode_ != 0 && mode != chosen_mode_) raise_error(268);
  if (mode != 0) chosen_mode_ = mode;
  const bool was_on = std::exchange(mode_, mode) != 0;
  machine_.announce_statements(mode != 0);
  if (mode == 0) end_statements(0, machine_.host().elapsed_milliseconds());
  if (mode != 0 && !was_on)
    begin_statement(machine_.location().statement, machine_.keyword(engine::Keyword::level).as_integer());
}

void Profile::end_statements(std::int64_t from_level, double now) {
  for (; !running_.empty() && running_.back().level >= from_level; running_.pop_back())
    running_.back().row->milliseconds += now - running_.back().started;
}

void Profile::begin_statement(std::uint32_t number, std::int64_t level) {
  const double now = machine_.host().elapsed_milliseconds();
  end_statements(mode_ == 2 ? level : 0, now);
  Row& row = rows_[number];
  ++row.executions;
  running_.push_back({&row, level, now});
}

void Profile::print() {
  constexpr double microseconds_in_millisecond = 1000;
  if (rows_.empty()) return;
  end_statements(0, machine_.host().elapsed_milliseconds());
  engine::Channel& output = *machine_.files().output();
  output.write_line(
      "\n\n\nprogram profile\n\nstmt    number of     -- execution time --\n"
      "number  executions  total(msec) per excn(mcsec)\n");
  for (const auto& [number, row] : std::exchange(rows_, {})) {
    const double each = row.milliseconds * microseconds_in_millisecond / static_cast<double>(row.executions);
    output.write_line(snobol::format("{:<8}{:<12}{:<12.0f}{:.0f}", number, row.executions, row.milliseconds, each));
  }
}

}  // namespace snobol::spitbol
