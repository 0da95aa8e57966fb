// The bytecode as text, for `--emit bytecode`.
#include <map>

#include "common/text/format.hpp"
#include "engine/compiler/compiler.hpp"
#include "engine/machine/conversions.hpp"
#include "engine/operations/operations.hpp"
#include "engine/pattern/site.hpp"

namespace snobol::engine {
namespace {

constexpr std::array opcode_names = {
#define SNOBOL_NAME(name) std::string_view(#name),
    SNOBOL_INSTRUCTIONS(SNOBOL_NAME)
#undef SNOBOL_NAME
};

bool is_between(Opcode opcode, Opcode first, Opcode last) { return opcode >= first && opcode <= last; }

class Disassembler {
 public:
  Disassembler(State& state, const Unit& unit) : state_(state), unit_(unit) {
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
    for (const Instruction& instruction : unit_.code) {
      if (const auto heading = headings_.find(&instruction); heading != headings_.end()) text += heading->second;
      text += snobol::format("{:6}  {}{}{}\n", index_of(&instruction),
                             instruction.result != nullptr ? operand(&instruction.result->value) + " = " : "",
                             opcode_names[static_cast<std::size_t>(instruction.opcode)],
                             operands(instruction) + target(instruction));
    }
    return text;
  }

 private:
  std::ptrdiff_t index_of(const Instruction* instruction) const { return instruction - unit_.code.data(); }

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
    using enum Opcode;
    const Opcode opcode = one.opcode;
    if (opcode == read || opcode == go_to_label) return ' ' + one.symbol->name;
    if (is_between(opcode, call, call_for_name)) return ' ' + one.symbol->name + list({one.list, one.count});
    if (opcode == operate) return snobol::format(" {}{}", native_name(one.native), list({one.list, one.count}));
    if (opcode == concatenate || opcode == splice) return list({one.list, one.count});
    if (opcode == load_indexed || opcode == name_indexed) return list({{one.a}}) + list({one.list, one.count});
    if (opcode == raise)
      return snobol::format(" {}", core::quoted_text(plain_wording(static_cast<Fault>(one.count)).text));
    if (opcode == store_element) return list({{one.a, one.b, one.c}});
    const bool matches = is_between(opcode, match, match_and_delete);
    if (matches && one.site != nullptr) return list({{one.a}}) + ' ' + tree(one.site->tree, *one.site);
    if (matches || is_between(opcode, add, different) || is_between(opcode, join_two, name_element) ||
        opcode == store_name) {
      return list({{one.a, one.b}});
    }
    const bool unary = opcode == move || opcode == size || is_between(opcode, load_name, name_keyword) ||
                       opcode == yield || opcode == go_to_name || opcode == go_to_code;
    return unary ? list({{one.a}}) : "";
  }

  std::string target(const Instruction& one) const {
    if (one.opcode == Opcode::jump || one.opcode == Opcode::fail) return snobol::format(" {}", index_of(one.target));
    const bool may_fail = is_between(one.opcode, Opcode::read, Opcode::call_for_name) && one.target != nullptr;
    return may_fail && one.target != &one + 1 ? snobol::format(", else {}", index_of(one.target)) : "";
  }

  State& state_;
  const Unit& unit_;
  std::map<const Value*, std::string> names_;
  std::map<const Instruction*, std::string> headings_;
};

}  // namespace

std::string disassemble(State& state, const Unit& unit) { return Disassembler(state, unit).text(); }

}  // namespace snobol::engine
