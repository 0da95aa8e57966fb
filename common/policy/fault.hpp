// What can go wrong while a program runs. The engine raises a Fault; the reporting policy has the words for it.
#pragma once

#include <cstdint>
#include <string_view>

namespace snobol {

// Tables of wordings are in this order.
enum class Fault : std::uint8_t {
  illegal_type,
  arithmetic,
  bad_subscript,
  null_name,     // Indirection through the null string.
  null_operand,  // A null character set, for one.
  undefined_function,
  bad_prototype,
  unknown_keyword,
  not_a_variable,
  undefined_entry,
  illegal_argument,
  read_failed,
  write_failed,
  illegal_unit,
  too_many_types,
  negative_number,
  string_overflow,
  pattern_overflow,
  return_from_top,
  goto_failed,
  out_of_memory,
  stack_overflow,
  statement_limit,
  object_too_large,
  undefined_label,
  too_many_arguments,
  erroneous_statement,
  interrupted,
  not_in_handler,
  cannot_continue,
  output_closed,  // Nobody reads standard output any more; the run ends quietly.
  unsupported,
};

enum class Recovery : std::uint8_t {
  none,     // It ends the run.
  handler,  // A handler may take it while the program allows fatal errors, but can't go on from it.
  failure,  // It is only a failure while the program allows errors.
};

struct ErrorWording {
  int number = 0;
  std::string_view text = {};  // Must outlive the run.
  Recovery recovery = Recovery::none;
};

// Plain words, for a fault that the dialect's manual has none for.
ErrorWording plain_wording(Fault fault);

}  // namespace snobol
