#include "dialects/alc/library/commands.hpp"

#include <array>

#include "dialects/alc/library/snoops.hpp"
#include "dialects/alc/names.hpp"

namespace snobol::alc {
namespace dot_commands {

using engine::Arguments;
using engine::Machine;
using engine::Value;

// Each of these calls a method of SNOOPS, and passes on any constants that follow its name.
template <auto method>
Value giving_value(Machine& machine, Arguments /*arguments*/) {
  return (machine.runtime<Snoops>().*method)();
}

template <auto method, auto... constants>
Value without_text(Machine& machine, Arguments /*arguments*/) {
  (machine.runtime<Snoops>().*method)(constants...);
  return {};
}

template <auto method, auto... constants>
Value with_text(Machine& machine, Arguments arguments) {
  (machine.runtime<Snoops>().*method)(machine.text(arguments[0]), constants...);
  return {};
}

template <auto method, auto... constants>
Value testing(Machine& machine, Arguments arguments) {
  return Value::null_if((machine.runtime<Snoops>().*method)(machine.text(arguments[0]), constants...));
}

Value raise_list_empty(Machine& /*machine*/, Arguments /*arguments*/) {
  throw engine::Exception{
      Fault::return_from_top, "no .PUSHJ has left an address to pop", {.text = "PUSH-DOWN LIST EMPTY"}};
}

Value raise_list_full(Machine& /*machine*/, Arguments /*arguments*/) {
  throw engine::Exception{Fault::stack_overflow,
                          "each .PUSHJ needs a .POPJ or a .POP; --set max-push-down=0 lifts the limit",
                          {.text = "PUSH-DOWN LIST OVERFLOW"}};
}

constexpr auto all = std::to_array<engine::Builtin>({
    {".TYPE", 1, with_text<&Snoops::type, true>},
    {".NTYPE", 1, with_text<&Snoops::type, false>},
    {".ACCEPT", 0, giving_value<&Snoops::accept>},
    {".OPIN", 1, testing<&Snoops::open_input>},
    {".OPOUT", 1, testing<&Snoops::open_output, false>},
    {".APOUT", 1, testing<&Snoops::open_output, true>},
    {".WRITE", 1, with_text<&Snoops::write, true>},
    {".NWRITE", 1, with_text<&Snoops::write, false>},
    {".READ", 0, giving_value<&Snoops::read>},
    {".CLIN", 0, without_text<&Snoops::close_input>},
    {".CLOUT", 0, without_text<&Snoops::close_output>},
    {".RIN", 1, with_text<&Snoops::rename_input>},
    {".ROUT", 1, with_text<&Snoops::rename_output>},
    {".SNIN", 0, without_text<&Snoops::keep_input_numbers, true>},
    {".NSNIN", 0, without_text<&Snoops::keep_input_numbers, false>},
    {".SNOUT", 0, without_text<&Snoops::expect_output_numbers, true>},
    {".NSNOUT", 0, without_text<&Snoops::expect_output_numbers, false>},
    {hidden::list_empty, 0, raise_list_empty},
    {hidden::list_full, 0, raise_list_full},
});

}  // namespace dot_commands

void define_commands(engine::Machine& machine) {
  for (const engine::Builtin& function : dot_commands::all) machine.define(function);
}

}  // namespace snobol::alc
