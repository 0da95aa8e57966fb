// The compiler's diagnostics, from section 4.1.5 of the paper.
#pragma once

#include <string_view>

namespace snobol::snobol3::message {

constexpr std::string_view illegal_construction = "ILLEGAL CONSTRUCTION";
constexpr std::string_view grouping = "ERROR IN GROUPING";
constexpr std::string_view too_many_elements = "TOO MANY ELEMENTS IN FUNCTION OR GROUPING";
constexpr std::string_view variable_not_closed = "VARIABLE WITH GROUPING OR FUNCTION NOT CLOSED";
constexpr std::string_view length = "ERROR IN LENGTH SPECIFIER";
constexpr std::string_view nameless_reference = "\"NAMELESS\" STRING REFERENCE IN ASSIGNMENT STATEMENT";
constexpr std::string_view no_second_operand = "ARITHMETIC OPERATION WITHOUT SECOND OPERAND";
constexpr std::string_view no_first_operand = "ARITHMETIC OPERATION WITHOUT FIRST OPERAND";
constexpr std::string_view two_operations = "TWO ARITHMETIC OPERATIONS IN A ROW";
constexpr std::string_view nonbinary = "NONBINARY ARITHMETIC OPERATION";
constexpr std::string_view not_terminated = "PRIOR STATEMENT NOT PROPERLY TERMINATED";
constexpr std::string_view go_to = "ERROR IN GO-TO FIELD";
constexpr std::string_view nameless_variable = "\"NAMELESS\" STRING VARIABLE";
constexpr std::string_view illegal_label = "ILLEGAL LABEL";
constexpr std::string_view multidefined_label = "MULTIDEFINED LABEL";
constexpr std::string_view stray_continuation = "CONTINUE CARD NOT PRECEDED BY STATEMENT";

// These are fatal: the program doesn't run at all.
constexpr std::string_view input_tape = "ERROR READING INPUT TAPE";
constexpr std::string_view end_address = "END TRANSFER ADDRESS IN ERROR";
constexpr std::string_view end_undefined = "END TRANSFER SPECIFIES UNDEFINED LABEL";

}  // namespace snobol::snobol3::message
