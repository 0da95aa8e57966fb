#include "engine/native/routines.hpp"

#include "engine/values/numbers.hpp"

namespace snobol::engine::native {
namespace {

using namespace x86;

// tzcnt is only ever used on a word that isn't zero, so a processor that lacks it and runs bsf gives the same.

constexpr int vector_size = 16;

std::string_view rows_of(const CharacterSet& set) { return {reinterpret_cast<const char*>(set.rows()), sizeof set}; }

Mem repeated(Writer& code, char byte) { return code.constant(std::string(vector_size, byte)); }

// Makes eax a mask of the members among the bytes in xmm0, as scanning.cpp does.
void mask_members(Writer& code, const CharacterSet& set) {
  if (const std::optional<char> member = only_member(set)) {
    code.pcmpeqb(xmm0, repeated(code, *member));
    code.pmovmskb(eax, xmm0);
    return;
  }
  const std::string_view high_rows = rows_of(set).substr(vector_size);
  code.movdqa(xmm1, code.constant(rows_of(set).substr(0, vector_size)));
  code.pshufb(xmm1, xmm0);
  if (high_rows.find_first_not_of('\0') != std::string_view::npos) {
    code.movdqa(xmm2, repeated(code, '\x80'));
    code.pxor(xmm2, xmm0);
    code.movdqa(xmm3, code.constant(high_rows));
    code.pshufb(xmm3, xmm2);
    code.por(xmm1, xmm3);
  }
  code.psrlw(xmm0, 4);
  code.pand(xmm0, repeated(code, '\x0F'));
  code.movdqa(xmm2, code.constant("\1\2\4\10\20\40\100\200\1\2\4\10\20\40\100\200"));
  code.pshufb(xmm2, xmm0);
  code.pand(xmm1, xmm2);
  code.pcmpeqb(xmm1, xmm2);
  code.pmovmskb(eax, xmm1);
}

}  // namespace

std::optional<char> only_member(const CharacterSet& set) {
  int members = 0;
  for (const char row : rows_of(set)) members += std::popcount(static_cast<unsigned char>(row));
  if (members != 1) return std::nullopt;
  const std::size_t row = rows_of(set).find_first_not_of('\0');
  const auto bit = static_cast<std::size_t>(std::countr_zero(set.rows()[row]));
  return static_cast<char>(row % vector_size + 16 * bit + 128 * (row / vector_size));
}

Label read_digits(Writer& code) {
  return code.routine("read digits", [&code] {
    const Label next = code.newLabel();
    const Label done = code.newLabel();
    const Label refused = code.newLabel();
    code.test(dl, dl);
    code.jnz(refused);
    code.shr(rdx, size_shift);
    code.cmp(rdx, most_plain_digits);
    code.ja(refused);
    code.mov(rcx, rax);
    code.xor_(eax, eax);
    code.test(rdx, rdx);
    code.jz(done);
    code.bind(next);
    code.movzx(r11d, byte_ptr(rcx));
    code.sub(r11d, '0');
    code.cmp(r11d, 9);
    code.ja(refused);
    code.lea(rax, ptr(rax, rax, 2));
    code.lea(rax, ptr(r11, rax, 1));
    code.inc(rcx);
    code.dec(rdx);
    code.jnz(next);
    code.bind(done);
    code.mov(rcx, code.state.policies.integers.largest);
    code.cmp(rcx, rax);
    code.ret();
    code.bind(refused);
    code.stc();
    code.ret();
  });
}

Label write_digits(Writer& code) {
  return code.routine("write digits", [&code] {
    constexpr std::uint64_t eight_tenths = 0xCCCCCCCCCCCCCCCD;  // Of 2^64.
    const Label count = code.newLabel();
    const Label next = code.newLabel();
    code.mov(ecx, 1);
    code.bind(count);
    code.inc(rdi);
    code.lea(rcx, ptr(rcx, rcx, 2));
    code.add(rcx, rcx);
    code.cmp(rax, rcx);
    code.jae(count);
    code.mov(rsi, rdi);
    code.mov(r9, eight_tenths);
    code.bind(next);
    code.lea(ecx, ptr(rax, '0'));
    code.mul(rdx, rax, r9);
    code.shr(rdx, 3);
    code.imul(eax, edx, 10);
    code.sub(ecx, eax);
    code.dec(rsi);
    code.mov(byte_ptr(rsi), cl);
    code.mov(rax, rdx);
    code.test(rax, rax);
    code.jnz(next);
    code.ret();
  });
}

Label compare_bytes(Writer& code) {
  return code.routine("compare bytes", [&code] {
    const Label next = code.newLabel();
    const Label more = code.newLabel();
    const Label done = code.newLabel();
    code.bind(next);
    code.movdqu(xmm0, ptr(rcx));
    code.movdqu(xmm1, ptr(rdx));
    code.pcmpeqb(xmm0, xmm1);
    code.pmovmskb(r11d, xmm0);
    code.not_(r11d);
    code.tzcnt(r11d, r11d);  // How many are the same, up to all.
    code.cmp(r11, rax);
    code.jb(more);
    code.xor_(eax, eax);
    code.bind(done);
    code.ret();
    code.bind(more);
    code.cmp(r11d, vector_size);
    code.jne(done);
    code.add(rcx, vector_size);
    code.add(rdx, vector_size);
    code.sub(rax, vector_size);
    code.jmp(next);
  });
}

Label order_bytes(Writer& code) {
  return code.routine("order bytes", [&code] {
    const Gp shorter = rdx;
    const Label next = code.newLabel();
    const Label by_size = code.newLabel();
    code.mov(shorter, r8);
    code.cmp(r9, r8);
    code.cmovb(shorter, r9);
    code.xor_(ecx, ecx);
    code.bind(next);
    code.movdqu(xmm0, ptr(rsi, rcx));
    code.movdqu(xmm1, ptr(rdi, rcx));
    code.pcmpeqb(xmm0, xmm1);
    code.pmovmskb(eax, xmm0);
    code.not_(eax);
    code.tzcnt(eax, eax);  // How many are the same, up to all.
    code.add(rcx, rax);
    code.cmp(rcx, shorter);
    code.jae(by_size);
    code.cmp(eax, vector_size);
    code.je(next);
    code.movzx(eax, byte_ptr(rsi, rcx));
    code.cmp(al, byte_ptr(rdi, rcx));
    code.ret();
    code.bind(by_size);
    code.cmp(r8, r9);
    code.ret();
  });
}

Label scan_for(Writer& code, const CharacterSet& set, bool is_member) {
  return code.routine((is_member ? "member " : "other ") + std::string(rows_of(set)), [&code, set, is_member] {
    const Label next = code.newLabel();
    const Label none = code.newLabel();
    code.bind(next);
    code.movdqu(xmm0, ptr(text_register, cursor_register));
    mask_members(code, set);
    is_member ? code.test(eax, eax) : code.xor_(eax, 0xFFFF);
    code.jz(none);
    code.tzcnt(eax, eax);
    code.add(cursor_register, rax);
    code.cmp(cursor_register, size_register);
    code.cmova(cursor_register, size_register);
    code.ret();
    code.bind(none);
    code.add(cursor_register, vector_size);
    code.cmp(cursor_register, size_register);
    code.jb(next);
    code.mov(cursor_register, size_register);
    code.ret();
  });
}

Label search_text(Writer& code) {
  return code.routine("search text", [&code] {
    const Gp last_start = rsi;
    const Label next = code.newLabel();
    const Label hit = code.newLabel();
    const Label done = code.newLabel();
    code.mov(last_start, size_register);
    code.sub(last_start, rax);
    code.jb(done);
    code.cmp(last_start, cursor_register);
    code.jb(done);
    code.test(rax, rax);
    code.jz(done);
    code.pxor(xmm0, xmm0);
    code.movd(xmm2, dword_ptr(rcx));
    code.movd(xmm3, dword_ptr(rcx, rax, 0, -1));
    code.pshufb(xmm2, xmm0);
    code.pshufb(xmm3, xmm0);
    code.lea(rcx, ptr(text_register, rax, 0, -1));
    code.bind(next);
    code.movdqu(xmm0, ptr(text_register, cursor_register));
    code.movdqu(xmm1, ptr(rcx, cursor_register));
    code.pcmpeqb(xmm0, xmm2);
    code.pcmpeqb(xmm1, xmm3);
    code.pand(xmm0, xmm1);
    code.pmovmskb(edx, xmm0);
    code.bsf(edx, edx);
    code.jnz(hit);
    code.add(cursor_register, vector_size);
    code.cmp(last_start, cursor_register);
    code.jae(next);
    code.bind(done);
    code.ret();
    code.bind(hit);
    code.add(cursor_register, rdx);
    code.cmp(last_start, cursor_register);
    code.ret();
  });
}

void test_member(Writer& code, const CharacterSet& set, const Label& otherwise) {
  if (const std::optional<char> member = only_member(set)) {
    code.cmp(al, *member);
    code.jne(otherwise);
    return;
  }
  std::string table(256, '\0');
  for (std::size_t byte = 0; byte < table.size(); ++byte) table[byte] = set.contains(static_cast<char>(byte)) ? 1 : 0;
  code.lea(rcx, code.constant(table, 0));
  code.cmp(byte_ptr(rcx, rax), 0);
  code.je(otherwise);
}

// Short text is looked at, and long text is most often in the stretch that was last found to be ASCII.
void test_plain(Writer& code, const Gp& bytes, const Gp& size, const Label& otherwise) {
  if (!code.state.heap.characters.is_utf8()) return;
  const std::uintptr_t* stretch = code.state.heap.characters.latest_ascii();
  const Label plain = code.newLabel();
  const Label unknown = code.later([=, &code] {
    const Label next = code.newLabel();
    const Label doubtful = code.newLabel();
    code.cmp(size, CharacterIndex::longest_unremembered);
    code.ja(doubtful);
    code.xor_(ecx, ecx);
    code.bind(next);
    code.movdqu(xmm0, ptr(bytes, rcx));
    code.movdqu(xmm1, ptr(bytes, rcx, 0, vector_size));
    code.por(xmm0, xmm1);
    code.pmovmskb(eax, xmm0);
    code.test(eax, eax);
    code.jnz(doubtful);  // What isn't ASCII may lie beyond the text.
    code.add(ecx, 2 * vector_size);
    code.cmp(rcx, size);
    code.jb(next);
    code.jmp(plain);
    code.bind(doubtful);
    code.mov(rax, bytes);
    code.mov(rdx, size);
    code.shl(rdx, size_shift);
    code.call_helper(helpers::is_ascii);
    code.test(al, al);
    code.jnz(plain);
    code.jmp(otherwise);
  });
  code.cmp(bytes, code.at(stretch));
  code.jb(unknown);
  code.lea(rax, ptr(bytes, size));
  code.cmp(rax, code.at(stretch + 1));
  code.ja(code.later([=, &code] {  // A string that is being added to reaches a little beyond the stretch.
    code.mov(rcx, code.at(stretch + 1));
    code.lea(rdx, ptr(rcx, vector_size));
    code.cmp(rax, rdx);
    code.ja(unknown);
    code.cmp(bytes, rcx);
    code.ja(unknown);
    code.movdqu(xmm0, ptr(rcx));
    code.pmovmskb(edx, xmm0);
    code.test(edx, edx);
    code.jnz(unknown);
    code.mov(code.at(stretch + 1), rax);
    code.jmp(plain);
  }));
  code.bind(plain);
}

}  // namespace snobol::engine::native
