#include "dialects/snobol4_family/library/evaluator.hpp"

#include <charconv>

#include "common/syntax/syntax_error.hpp"
#include "common/text/characters.hpp"
#include "dialects/snobol4_family/library/parsing_room.hpp"
#include "dialects/snobol4_family/syntax/grammar.hpp"
#include "engine/public/templates.hpp"

namespace snobol::snobol4_family {
namespace {

using engine::Value;

// What stands in the shape for an operand. A text that has one of these outside its literals is compiled as it is.
constexpr char variable_mark = '\1';
constexpr char integer_mark = '\2';
constexpr char literal_mark = '\3';

constexpr std::size_t most_operands = 24;

bool is_plain_operand(const core::Expression& node) {
  return node.kind == core::Kind::variable || node.kind == core::Kind::integer ||
         (node.kind == core::Kind::string && !node.is_null());
}

// The grammar has the last word: the tree must have just the operands that splitting found. They come in the same
// order, and none may be in an expression that could be evaluated after this one is over.
bool fits_template(const core::Expression& tree, std::size_t operands) {
  std::size_t found = 0;
  bool defers = false;
  core::for_each_node(tree, [&](const core::Expression& node) {
    found += is_plain_operand(node) ? 1 : 0;
    defers |= node.is(core::Operation::defer);
  });
  return found == operands && !defers;
}

void replace_operands(core::Expression& node, std::size_t& count) {
  if (!is_plain_operand(node)) {
    for (core::Expression& operand : node.operands) replace_operands(operand, count);
  } else if (node.kind == core::Kind::variable) {
    node = core::apply(core::Operation::indirect, core::list_of(engine::template_argument(count++)));
  } else {
    node = engine::template_argument(count++);
  }
}

std::size_t end_of_word(const Lexicon& lexicon, std::string_view text, std::size_t start) {
  while (start < text.size() && lexicon.is(CharacterClass::name_part, text[start])) ++start;
  return start;
}

}  // namespace

Value Evaluator::evaluate(engine::Machine& machine, Builder& builder, Value text) {
  shape_.assign(1, builder.options().fold_case ? 'F' : 'N');
  const bool has_shape = machine.limits_asked().optimize && split(machine, builder.lexicon(), text);
  Value compiled = has_shape ? engine::find_template(machine, shape_) : Value();
  if (!compiled.is_null()) return engine::evaluate_template(machine, compiled, operands_);
  require_room_to_parse(machine, text.view());
  try {
    core::Expression tree = parse_expression(text.view(), builder);
    if (!has_shape || !fits_template(tree, operands_.size())) return machine.evaluate(machine.compile(std::move(tree)));
    std::size_t count = 0;
    replace_operands(tree, count);
    return engine::evaluate_template(machine, engine::compile_template(machine, shape_, std::move(tree), count),
                                     operands_);
  } catch (const syntax::SyntaxError&) {
    return Value::failure();
  }
}

// Each of the parts gives where its token ends, or npos if the text can have no shape.
bool Evaluator::split(engine::Machine& machine, const Lexicon& lexicon, Value text) {
  operands_.clear();
  const std::string_view characters = text.view();
  const std::int64_t largest = machine.policies().integers.largest;
  std::size_t place = 0;
  while (place < characters.size() && operands_.size() <= most_operands) {
    const char next = characters[place];
    if (lexicon.is(CharacterClass::letter, next)) {
      place = split_name(lexicon, text, place);
    } else if (is_digit(next)) {
      place = split_number(lexicon, characters, place, largest);
    } else if (next == '\'' || next == '"') {
      place = split_literal(text, place);
    } else {
      if (next >= variable_mark && next <= literal_mark) return false;
      shape_ += characters[place++];
    }
  }
  return place == characters.size();
}

void Evaluator::add_operand(char kind, Value operand) {
  shape_ += kind;
  operands_.push_back(operand);
}

// The names of functions and keywords are part of the shape.
std::size_t Evaluator::split_name(const Lexicon& lexicon, Value text, std::size_t start) {
  const std::string_view characters = text.view();
  const std::size_t end = end_of_word(lexicon, characters, start + 1);
  if (shape_.back() == '&' || (end < characters.size() && characters[end] == '(')) {
    shape_.append(characters.substr(start, end - start));
  } else {
    add_operand(variable_mark, text.slice(start, end - start));
  }
  return end;
}

// So is a real, and the digits of a signed exponent with it.
std::size_t Evaluator::split_number(const Lexicon& lexicon, std::string_view text, std::size_t start,
                                    std::int64_t largest) {
  std::size_t end = end_of_word(lexicon, text, start);
  std::int64_t number = 0;
  const auto [stop, error] = std::from_chars(text.data() + start, text.data() + end, number);
  if (stop == text.data() + end) {
    add_operand(integer_mark, Value::integer(number));
    return error == std::errc() && number <= largest ? end : std::string_view::npos;
  }
  if (end < text.size() && (text[end] == '+' || text[end] == '-')) end = end_of_word(lexicon, text, end + 1);
  shape_.append(text.substr(start, end - start));
  return end;
}

// So is the null string, since the tree can't tell it from an omitted argument.
std::size_t Evaluator::split_literal(Value text, std::size_t start) {
  const std::size_t close = text.view().find(text.view()[start], start + 1);
  if (close == std::string_view::npos) return close;
  if (close == start + 1) {
    shape_ += "''";
  } else {
    add_operand(literal_mark, text.slice(start + 1, close - start - 1));
  }
  return close + 1;
}

}  // namespace snobol::snobol4_family
