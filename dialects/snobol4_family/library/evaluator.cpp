#include "dialects/snobol4_family/library/evaluator.hpp"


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

// It lives in registers, which members of the evaluator couldn't: any character written might have changed one.
class ShapeSplitter {
 public:
  // There must be room for a shape as long as the text.
  ShapeSplitter(const Lexicon& lexicon, Value text, char* shape, std::span<Value> operands)
      : lexicon_(lexicon), text_(text), characters_(text.view()), shape_end_(shape), operands_(operands) {}

  const char* shape_end() const { return shape_end_; }
  std::size_t operand_count() const { return count_; }

  // False if the text can have no shape. Each of the parts gives where its token ends, or else npos.
  bool split(std::int64_t largest) {
    std::size_t place = 0;
    while (place < characters_.size()) {
      const char next = characters_[place];
      const bool is_name = lexicon_.is(CharacterClass::letter, next);
      if (!is_name && !is_digit(next) && next != '\'' && next != '"') {
        if (next >= variable_mark && next <= literal_mark) return false;
        *shape_end_++ = characters_[place++];
        continue;
      }
      if (count_ == operands_.size()) return false;
      place = is_name ? split_name(place) : is_digit(next) ? split_number(place, largest) : split_literal(place);
    }
    return place == characters_.size();
  }

 private:
  std::size_t keep_in_shape(std::size_t start, std::size_t end) {
    for (; start < end; ++start) *shape_end_++ = characters_[start];
    return end;
  }

  void add_operand(char kind, Value operand) {
    *shape_end_++ = kind;
    operands_[count_++] = operand;
  }

  // The names of functions and keywords are part of the shape.
  std::size_t split_name(std::size_t start) {
    const std::size_t end = end_of_word(lexicon_, characters_, start + 1);
    if (shape_end_[-1] == '&' || (end < characters_.size() && characters_[end] == '(')) return keep_in_shape(start, end);
    add_operand(variable_mark, text_.slice(start, end - start));
    return end;
  }

  // A real stays in the shape, with the digits of its signed exponent.
  std::size_t split_number(std::size_t start, std::int64_t largest) {
    std::uint64_t number = 0;
    std::size_t stop = start;
    for (; stop < characters_.size() && is_digit(characters_[stop]); ++stop) number = 10 * number + (characters_[stop] - '0');
    std::size_t end = end_of_word(lexicon_, characters_, stop);
    if (stop == end) {
      add_operand(integer_mark, Value::integer(static_cast<std::int64_t>(number)));
      const bool fits = stop - start <= std::numeric_limits<std::int64_t>::digits10 && std::cmp_less_equal(number, largest);
      return fits ? end : std::string_view::npos;
    }
    if (end < characters_.size() && (characters_[end] == '+' || characters_[end] == '-')) end = end_of_word(lexicon_, characters_, end + 1);
    return keep_in_shape(start, end);
  }

  // The null string stays in the shape, since the tree can't tell it from an omitted argument.
  std::size_t split_literal(std::size_t start) {
    const std::size_t close = characters_.find(characters_[start], start + 1);
    if (close == std::string_view::npos) return close;
    if (close == start + 1) return keep_in_shape(start, close + 1);
    add_operand(literal_mark, text_.slice(start + 1, close - start - 1));
    return close + 1;
  }

  const Lexicon& lexicon_;
  Value text_;
  std::string_view characters_;
  char* shape_end_;
  std::span<Value> operands_;
  std::size_t count_ = 0;
};

}  // namespace

[[gnu::flatten]] bool Evaluator::split(const Builder& builder, Value text) {
  if (text.size() >= shape_.size()) return false;
  shape_[0] = builder.options().fold_case ? 'F' : 'N';
  ShapeSplitter splitter(builder.lexicon(), text, shape_.data() + 1, operands_);
  const bool has_shape = splitter.split(builder.options().largest_integer);
  shape_size_ = static_cast<std::size_t>(splitter.shape_end() - shape_.data());
  operand_count_ = splitter.operand_count();
  return has_shape;
}

Value Evaluator::evaluate(engine::Machine& machine, Builder& builder, Value text) {
  const bool has_shape = machine.limits_asked().optimize && split(builder, text);
  const std::string_view shape(shape_.data(), shape_size_);
  const engine::Arguments operands(operands_.data(), operand_count_);
  Value compiled = has_shape ? engine::find_template(machine, shape) : Value();
  if (!compiled.is_null()) return engine::evaluate_template(machine, compiled, operands);
  require_room_to_parse(machine, text.view());
  try {
    core::Expression tree = parse_expression(text.view(), builder);
    if (!has_shape || !fits_template(tree, operands.size())) return machine.evaluate(machine.compile(std::move(tree)));
    std::size_t count = 0;
    replace_operands(tree, count);
    return engine::evaluate_template(machine, engine::compile_template(machine, shape, std::move(tree), count), operands);
  } catch (const syntax::SyntaxError&) {
    return Value::failure();
  }
}

}  // namespace snobol::snobol4_family
