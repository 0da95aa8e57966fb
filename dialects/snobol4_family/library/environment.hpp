// What the later dialects ask of the system in the same way.
#pragma once

#include "engine/public/machine.hpp"

namespace snobol::snobol4_family {

engine::Value collect(engine::Machine& machine, engine::Arguments arguments);

// With a year of two digits in style 0, year first in style 2, and otherwise month first.
engine::Value date_in_style(engine::Machine& machine, std::int64_t style);

// HOST(0) to HOST(4); nothing for any other number.
std::optional<engine::Value> ask_about_command(engine::Machine& machine, std::int64_t number, engine::Value argument);

// EXIT with a command. It fails if the command can't be run.
engine::Value exit_to_command(engine::Machine& machine, engine::Arguments arguments);

std::string joined_words(const std::vector<std::string>& words);

}  // namespace snobol::snobol4_family
