// The operators of SNOBOL4. A higher precedence binds tighter, and `none` has no meaning until OPSYN gives it one.
#pragma once

#include <array>
#include <cstdint>

#include "common/core/operation.hpp"

namespace snobol::snobol4_family {

// A chain, such as A | B | C, is one node however long it is.
enum class Grouping : std::uint8_t { left, right, chain, prefix, bracket };

struct Operator {
  core::Operation operation = core::Operation::none;
  char symbol = 0;  // One spelling stands for all of them.
  std::uint8_t precedence = 0;
  Grouping grouping = Grouping::bracket;
};

constexpr Operator assignment_operator = {core::Operation::assign, 0, 1, Grouping::right};
constexpr Operator scan_operator = {core::Operation::match, '?', 2, Grouping::left};

constexpr auto binary_operators = std::to_array<Operator>({
    {core::Operation::none, '&', 3, Grouping::left},
    {core::Operation::alternate, '|', 4, Grouping::chain},
    {core::Operation::concatenate, ' ', 5, Grouping::chain},
    {core::Operation::none, '@', 6, Grouping::left},
    {core::Operation::add, '+', 7, Grouping::left},
    {core::Operation::subtract, '-', 7, Grouping::left},
    {core::Operation::none, '#', 8, Grouping::left},
    {core::Operation::divide, '/', 9, Grouping::left},
    {core::Operation::multiply, '*', 10, Grouping::left},
    {core::Operation::none, '%', 11, Grouping::left},
    {core::Operation::power, '^', 12, Grouping::right},
    {core::Operation::capture_at_once, '$', 13, Grouping::left},
    {core::Operation::capture, '.', 13, Grouping::left},
    {core::Operation::none, '?', 14, Grouping::left},
    {core::Operation::none, '~', 14, Grouping::right},
});

constexpr Operator prefix(char symbol, core::Operation operation) { return {operation, symbol, 15, Grouping::prefix}; }

constexpr auto unary_operators = std::to_array<Operator>({
    prefix('+', core::Operation::plus),
    prefix('-', core::Operation::negate),
    prefix('.', core::Operation::name_of),
    prefix('$', core::Operation::indirect),
    prefix('*', core::Operation::defer),
    prefix('&', core::Operation::keyword_named),
    prefix('~', core::Operation::negation),
    prefix('?', core::Operation::interrogation),
    prefix('@', core::Operation::cursor),
    prefix('/', core::Operation::none),
    prefix('^', core::Operation::none),
    prefix('%', core::Operation::none),
    prefix('#', core::Operation::none),
    prefix('|', core::Operation::none),
});

}  // namespace snobol::snobol4_family
