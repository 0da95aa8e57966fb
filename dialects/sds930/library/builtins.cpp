#include "dialects/sds930/library/builtins.hpp"

#include <array>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/lexicographical_compare.hpp>

#include "common/text/characters.hpp"
#include "dialects/sds930/library/media.hpp"
#include "dialects/sds930/machine_code.hpp"

namespace snobol::sds930 {
namespace builtins {

using engine::Arguments;
using engine::Machine;
using engine::Value;

template <int anchored>
Value set_anchor(Machine& machine, Arguments /*arguments*/) {
  machine.set_keyword(engine::Keyword::anchor, Value::integer(anchored));
  return {};
}

Value is_greater(Machine& machine, Arguments arguments) {
  const std::string_view left = machine.text(arguments[0]);
  const std::string_view right = machine.text(arguments[1]);
  return Value::null_if(ranges::lexicographical_compare(right, left, {}, to_machine_code, to_machine_code));
}

// A string is numeric by its form (4.0), even if it is too long for arithmetic.
Value is_numeric(Machine& machine, Arguments arguments) {
  const std::optional<Value> number = machine.to_number(arguments[0]);
  if (number) return Value::null_if(number->is_integer());
  std::string_view digits = machine.text(arguments[0]);
  if (digits.starts_with('+') || digits.starts_with('-')) digits.remove_prefix(1);
  return Value::null_if(!digits.empty() && ranges::all_of(digits, is_digit));
}

template <bool (Media::*select)(std::string_view)>
Value select_medium(Machine& machine, Arguments arguments) {
  return Value::null_if((machine.runtime<Media>().*select)(machine.text(arguments[0])));
}

constexpr auto all = std::to_array<engine::Builtin>({
    {".ANCH", 1, set_anchor<1>},
    {".UNANCH", 1, set_anchor<0>},
    {".GRTR", 2, is_greater},
    {".NUM", 1, is_numeric},
    {".INPUT", 1, select_medium<&Media::select_input>},
    {".OUTPUT", 1, select_medium<&Media::select_output>},
    {"INPUT", 1, select_medium<&Media::select_input>},
    {"OUTPUT", 1, select_medium<&Media::select_output>},
});

}  // namespace builtins

void define_builtins(engine::Machine& machine) {
  for (const engine::Builtin& function : builtins::all) machine.define(function);
  machine.set("QUOTE", machine.make_string("'"));
  machine.set("CR", machine.make_string("\r"));
  machine.set("LF", machine.make_string("\n"));
}

}  // namespace snobol::sds930
