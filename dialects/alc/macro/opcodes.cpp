#include "dialects/alc/macro/opcodes.hpp"

#include <array>
#include <map>
#include <string>

namespace snobol::alc::macro {
namespace {

using Mnemonics = std::map<std::string, Word, std::less<>>;
using Names = std::initializer_list<std::string_view>;

// Each stem with each ending, in the order of their opcodes.
void add_family(Mnemonics& mnemonics, Word opcode, Names stems, Names endings = {""}) {
  for (const std::string_view stem : stems) {
    for (const std::string_view ending : endings) mnemonics[std::string(stem).append(ending)] = instruction(opcode++);
  }
}

// The four sources of a mask take turns with the conditions.
void add_tests(Mnemonics& mnemonics) {
  constexpr std::array<std::string_view, 4> conditions = {"", "E", "A", "N"};
  for (Word code = 0; code < 0100; ++code) {
    const std::string stem = {'T', "RLDS"[(code >> 2 & 2) | (code & 1)], "NZCO"[code >> 4]};
    mnemonics[stem + std::string(conditions[code >> 1 & 3])] = instruction(0600 + code);
  }
}

// These have their accumulator field built in.
void add_variants(Mnemonics& mnemonics, Word opcode, Names names) {
  Word field = 0;
  for (const std::string_view name : names) {
    if (!name.empty()) mnemonics[std::string(name)] = instruction(opcode, field);
    ++field;
  }
}

Mnemonics all_mnemonics() {
  const Names to_self = {"", "I", "M", "S"};
  const Names to_both = {"", "I", "M", "B"};
  Mnemonics all = {{"Z", 0},
                   {"CALL", instruction(call_opcode)},
                   {"CALLI", instruction(calli_opcode)},
                   {"EXIT", instruction(calli_opcode, 0, exit_call)},
                   {"TTCALL", instruction(ttcall_opcode)}};
  add_family(all, 0133, {"IBP", "ILDB", "LDB", "IDPB", "DPB"});
  add_family(all, 0200, {"MOVE", "MOVS", "MOVN", "MOVM"}, to_self);
  add_family(all, 0220, {"IMUL", "MUL", "IDIV", "DIV"}, to_both);
  add_family(all, 0240, {"ASH", "ROT", "LSH", "JFFO", "ASHC", "ROTC", "LSHC"});
  add_family(all, 0250, {"EXCH", "BLT", "AOBJP", "AOBJN", "JRST", "JFCL", "XCT"});
  add_family(all, 0260, {"PUSHJ", "PUSH", "POP", "POPJ", "JSR", "JSP", "JSA", "JRA"});
  add_family(all, 0270, {"ADD", "SUB"}, to_both);
  add_family(all, 0300, {"CAI", "CAM", "JUMP", "SKIP", "AOJ", "AOS", "SOJ", "SOS"},
             {"", "L", "E", "LE", "A", "GE", "N", "G"});
  add_family(all, 0400, {"SETZ", "AND", "ANDCA", "SETM", "ANDCM", "SETA", "XOR", "IOR"}, to_both);
  add_family(all, 0440, {"ANDCB", "EQV", "SETCA", "ORCA", "SETCM", "ORCM", "ORCB", "SETO"}, to_both);
  add_family(all, 0400, {"CLEAR"}, to_both);
  add_family(all, 0434, {"OR"}, to_both);
  add_family(all, 0500, {"HLL", "HRL", "HLLZ", "HRLZ", "HLLO", "HRLO", "HLLE", "HRLE"}, to_self);
  add_family(all, 0540, {"HRR", "HLR", "HRRZ", "HLRZ", "HRRO", "HLRO", "HRRE", "HLRE"}, to_self);
  add_tests(all);
  add_variants(all, 0254, {"", "", "JRSTF", "", "HALT"});
  add_variants(all, 0255, {"", "", "JCRY1", "", "JCRY0", "", "JCRY", "", "JOV"});
  add_variants(
      all, ttcall_opcode,
      {"INCHRW", "OUTCHR", "INCHRS", "OUTSTR", "INCHWL", "INCHSL", "", "", "", "CLRBFI", "CLRBFO", "SKPINC", "SKPINL"});
  return all;
}

}  // namespace

std::optional<Word> find_instruction(std::string_view mnemonic) {
  static const Mnemonics mnemonics = all_mnemonics();
  const auto found = mnemonics.find(mnemonic);
  return found == mnemonics.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace snobol::alc::macro
