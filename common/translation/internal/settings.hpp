// Fits routines to one translation. A routine names what it depends on, as in @record_length or @pads, and is written
// for every case. Once the settings are known they are put in, tests of them are decided, and whatever can then no
// longer be reached is left out.
//
//   @record_length       stands for a number, a text, or any other expression, such as a variable of the program
//   @reader(TEXT)        calls the routine that the setting names
//   @pads                is a test, which succeeds with the null string or fails; negation(@pads) is its opposite
//   {record_length}      shows a number, a text or a name in a comment, a warning or an assumption
//   when @pads           on a line of its own, makes the routine above it exist only if that test succeeds
#pragma once

#include <map>
#include <string>

#include "common/translation/draft.hpp"

namespace snobol::translation {

class Setting {
 public:
  Setting(bool holds);  // NOLINT(google-explicit-constructor): these are written as plain values, in braces.
  Setting(std::int64_t number) : value_(core::integer(number)) {}
  Setting(int number) : value_(core::integer(number)) {}
  Setting(std::string text) : value_(core::string(std::move(text))) {}
  Setting(std::string_view text) : Setting(std::string(text)) {}
  Setting(const char* text) : Setting(std::string(text)) {}
  Setting(Expression value) : value_(std::move(value)) {}

  const Expression& value() const { return value_; }

 private:
  Expression value_;
};

using Settings = std::map<std::string, Setting, std::less<>>;

// A setting for `@name(...)`. The routine's name has its mark.
inline Setting routine_named(std::string name) { return core::call(std::move(name), {}); }

// The routines in the text that exist under the settings, fitted to them. Throws std::logic_error if one is not given.
std::vector<Routine> fit_routines(std::string_view text, const Settings& settings);

// Gives a routine another name, with its labels and its result, so that it can be added again under other settings.
Routine renamed_routine(Routine routine, const std::string& name);

inline void add_routines(Draft& draft, std::string_view text, const Settings& settings) {
  for (Routine& routine : fit_routines(text, settings)) draft.add_routine(std::move(routine));
}

}  // namespace snobol::translation
