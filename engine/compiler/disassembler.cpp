// The bytecode as text, for `--emit bytecode`.
#include <algorithm>
#include <map>

#include "common/text/format.hpp"
#include "engine/compiler/compiler.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/operations/operations.hpp"
#include "engine/pattern/site.hpp"

namespace snobol::engine {
namespace {

// Which of an instruction's fields are shown.
enum class Operands : std::uint8_t {
  none,
  a,
  a_b,
  a_b_c,
  a_list,
  list,
  symbol,
  symbol_list,
  native_list,
  subject_pattern,
  target,
  fault,
};

struct OpcodeFacts {
  std::string_view name;
  Operands operands;
};

constexpr std::array opcode_facts = {
#define SNOBOL_OPCODE_FACTS(name, operands) OpcodeFacts{#name, Operands::operands},
    SNOBOL_INSTRUCTIONS(SNOBOL_OPCODE_FACTS)
#undef SNOBOL_OPCODE_FACTS
};

const OpcodeFacts& facts_about(const Instruction& instruction) {
  return opcode_facts[static_cast<std::size_t>(instruction.opcode)];
}

// The newest code for the whole unit.
std::span<const Instruction> main_code(const Unit& unit) {
  const auto is_whole = [](const Code& code) { return code.history.empty(); };
  return std::find_if(unit.codes.rbegin(), unit.codes.rend(), is_whole)->instructions;
}

class Disassembler {
 public:
  Disassembler(State& state, const Unit& unit) : state_(state), code_(main_code(unit)) {
    state.symbols.for_each([&](const Symbol& symbol) { names_[&symbol.value] = symbol.name; });
    for (const KeywordSlot& keyword : state.keywords) names_[&keyword.value] = '&' + keyword.name;
    for (std::size_t index = 0; index < state.temporaries.size(); ++index) {
      names_[&state.temporaries[index].value] = snobol::format("%{}", index);
    }
    for (std::size_t number = 0; number < unit.expressions.size(); ++number) {
      headings_[unit.expressions[number].entry] = snobol::format("expression {}:\n", number);
    }
    for (const Statement& statement : unit.statements) {
      const core::Statement& source = *statement.source;
      headings_[statement.entry] +=
          snobol::format("line {}{}{}:\n", source.position.line, source.label.empty() ? "" : ", ", source.label);
    }
  }

  std::string text() {
    std::string text;
    for (const Instruction& instruction : code_) {
      if (const auto heading = headings_.find(&instruction); heading != headings_.end()) text += heading->second;
      text += snobol::format("{:6}  {}{}{}\n", index_of(&instruction),
                             instruction.result != nullptr ? operand(&instruction.result->value) + " = " : "",
                             facts_about(instruction).name, operands(instruction) + target(instruction));
    }
    return text;
  }

 private:
  std::ptrdiff_t index_of(const Instruction* instruction) const { return instruction - code_.data(); }

  std::string constant(Value value) {
    if (value.is_string()) return core::quoted_text(value.view());
    if (value.type() == Type::variable_name) return '.' + value.as<Symbol>()->name;
    if (value.type() == Type::keyword_name) return ".&" + state_.keywords[value.size()].name;
    if (value.type() == Type::expression) return snobol::format("*{}", value.size());
    return std::string(image_of(state_, value).view());
  }

  std::string operand(const Value* place) {
    const auto name = names_.find(place);
    return name != names_.end() ? name->second : constant(*place);
  }

  std::string list(std::span<const Value* const> places) {
    std::string text;
    for (const Value* place : places) text += ' ' + operand(place);
    return text;
  }

  // Chains lean to the left and may be long, so that side is walked in a loop.
  std::string tree(Value value, const Site& site) {
    if (is_hole(value)) return operand(site.holes[value.size()]);
    if (value.type() != Type::pattern) return constant(value);
    const Pattern* node = value.as<Pattern>();
    const int count = core::operand_count(node->operation);
    std::string text = count == 2 || count < 0 ? ' ' + tree(node->right, site) : "";
    while (count < 0 && node->left.type() == Type::pattern && node->left.as<Pattern>()->operation == node->operation) {
      node = node->left.as<Pattern>();
      text.insert(0, ' ' + tree(node->right, site));
    }
    return snobol::format("({}{}{})", core::name_of(node->operation), count == 0 ? "" : ' ' + tree(node->left, site),
                          text);
  }

  static std::string_view native_name(Native native) {
    auto operation = core::Operation::add;
    while (operation < core::Operation::label_code && native_for(operation) != native) {
      operation = static_cast<core::Operation>(static_cast<int>(operation) + 1);
    }
    return core::name_of(operation);
  }

  std::string operands(const Instruction& one) {
    switch (facts_about(one).operands) {
      case Operands::none: return "";
      case Operands::a: return list({{one.a}});
      case Operands::a_b: return list({{one.a, one.b}});
      case Operands::a_b_c: return list({{one.a, one.b, one.c}});
      case Operands::a_list: return list({{one.a}}) + list({one.list, one.count});
      case Operands::list: return list({one.list, one.count});
      case Operands::symbol: return ' ' + one.symbol->name;
      case Operands::symbol_list: return ' ' + one.symbol->name + list({one.list, one.count});
      case Operands::native_list: return snobol::format(" {}{}", native_name(one.native), list({one.list, one.count}));
      case Operands::subject_pattern:
        return one.site == nullptr ? list({{one.a, one.b}}) : list({{one.a}}) + ' ' + tree(one.site->tree, *one.site);
      case Operands::target: return snobol::format(" {}", index_of(one.target));
      case Operands::fault: return ' ' + core::quoted_text(plain_wording(static_cast<Fault>(one.count)).text);
    }
    return "";
  }

  std::string target(const Instruction& one) const {
    const bool may_fail = one.opcode >= Opcode::read && one.opcode <= Opcode::call_for_name && one.target != nullptr;
    return may_fail && one.target != &one + 1 ? snobol::format(", else {}", index_of(one.target)) : "";
  }

  State& state_;
  std::span<const Instruction> code_;
  std::map<const Value*, std::string> names_;
  std::map<const Instruction*, std::string> headings_;
};

}  // namespace

std::string disassemble(State& state, const Unit& unit) { return Disassembler(state, unit).text(); }

}  // namespace snobol::engine
