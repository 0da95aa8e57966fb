// Small routines in machine code that many statements call. Each function gives the label to call.
#pragma once

#include "engine/native/writer.hpp"

namespace snobol::engine::native {

// The matcher's registers.
constexpr Gp text_register = x86::r8;
constexpr Gp size_register = x86::r9;
constexpr Gp cursor_register = x86::r10;

// Reads the value in rax and rdx, if it is a string of a few digits, as the integer rax. Otherwise it sets the carry.
Label read_digits(Writer& code);

// Writes rax, which isn't negative, at rdi, and moves that past it. It loses rsi and r9.
Label write_digits(Writer& code);

// Sets the zero flag if the rax bytes at rcx and at rdx are the same.
Label compare_bytes(Writer& code);

// Sets the flags as an unsigned comparison of the r8 bytes at rsi with the r9 bytes at rdi.
Label order_bytes(Writer& code);

// Moves the cursor to the first character that is in the set, or else isn't; or to the end.
Label scan_for(Writer& code, const CharacterSet& set, bool is_member);

// Moves the cursor to where the rax bytes at rcx may stand, going by their first and last. Otherwise it sets the
// carry. It loses rsi.
Label search_text(Writer& code);

// These are written in line, and go to `otherwise` if the answer is no.
void test_member(Writer& code, const CharacterSet& set, const Label& otherwise);  // Of the byte in eax. It loses rcx.
void test_plain(Writer& code, const Gp& bytes, const Gp& size, const Label& otherwise);  // Each byte is a character.

std::optional<char> only_member(const CharacterSet& set);

}  // namespace snobol::engine::native
