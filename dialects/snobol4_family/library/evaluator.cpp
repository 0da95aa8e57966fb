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

// Apart from letters, which depend on the dialect.
constexpr std::array<bool, 256> may_start_operand = [] {
  std::array<bool, 256> table{};
  for (const char character : std::string_view("0123456789'\"")) table[static_cast<unsigned char>(character)] = true;
  table[variable_mark] = table[integer_mark] = table[literal_mark] = true;
  return table;
}();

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

// It lives in registers, which members of the evaluator couldn't: any character written might have changed one.
class ShapeSplitter {
 public:
  // There must be room for a shape as long as the text.
  ShapeSplitter(const Lexicon& lexicon, Value text, char* shape, Value* operands)
      : lexicon_(lexicon), next_(text.data()), end_(next_ + text.size()), shape_end_(shape), operands_end_(operands) {}

  const char* shape_end() const { return shape_end_; }
  const Value* operands_end() const { return operands_end_; }

  // False, like each of the parts, if the text can have no shape.
  bool split(const Value* operands_limit, std::int64_t largest) {
    while (next_ != end_) {
      const char first = *next_;
      const bool is_name = lexicon_.is(CharacterClass::letter, first);
      if (!is_name && !may_start_operand[static_cast<unsigned char>(first)]) {
        *shape_end_++ = *next_++;
        continue;
      }
      if (operands_end_ == operands_limit) return false;
      if (is_name) {
        split_name();
      } else if (!(is_digit(first) ? split_number(largest) : split_literal())) {
        return false;
      }
    }
    return true;
  }

 private:
  const char* end_of_word(const char* place) const {
    while (place != end_ && lexicon_.is(CharacterClass::name_part, *place)) ++place;
    return place;
  }

  void keep_in_shape(const char* end) {
    while (next_ != end) *shape_end_++ = *next_++;
  }

  void add_operand(char kind, Value operand, const char* end) {
    *shape_end_++ = kind;
    *operands_end_++ = operand;
    next_ = end;
  }

  static Value text_between(const char* start, const char* end) {
    return Value::reference(engine::Type::string, start, static_cast<std::size_t>(end - start));
  }

  // The names of functions and keywords are part of the shape.
  void split_name() {
    const char* end = end_of_word(next_ + 1);
    if (shape_end_[-1] == '&' || (end != end_ && *end == '(')) return keep_in_shape(end);
    add_operand(variable_mark, text_between(next_, end), end);
  }

  // A real stays in the shape, with the digits of its signed exponent.
  bool split_number(std::int64_t largest) {
    std::uint64_t number = 0;
    const char* stop = next_;
    for (; stop != end_ && is_digit(*stop); ++stop) number = 10 * number + static_cast<std::uint64_t>(*stop - '0');
    const char* end = end_of_word(stop);
    if (stop != end) {
      keep_in_shape(end != end_ && (*end == '+' || *end == '-') ? end_of_word(end + 1) : end);
      return true;
    }
    if (end - next_ > std::numeric_limits<std::int64_t>::digits10 || std::cmp_greater(number, largest)) return false;
    add_operand(integer_mark, Value::integer(static_cast<std::int64_t>(number)), end);
    return true;
  }

  // The null string stays in the shape, since the tree can't tell it from an omitted argument.
  bool split_literal() {
    const char* close = next_ + 1;
    while (close != end_ && *close != *next_) ++close;
    if (close == end_ || *next_ <= literal_mark) return false;
    close == next_ + 1 ? keep_in_shape(close + 1)
                       : add_operand(literal_mark, text_between(next_ + 1, close), close + 1);
    return true;
  }

  const Lexicon& lexicon_;
  const char* next_;
  const char* end_;
  char* shape_end_;
  Value* operands_end_;
};

}  // namespace

[[gnu::flatten]] bool Evaluator::split(const Builder& builder, Value text) {
  if (text.size() >= shape_.size()) return false;
  shape_[0] = builder.options().fold_case ? 'F' : 'N';
  ShapeSplitter splitter(builder.lexicon(), text, shape_.data() + 1, operands_.data());
  const bool has_shape = splitter.split(operands_.data() + operands_.size(), builder.options().largest_integer);
  shape_size_ = static_cast<std::size_t>(splitter.shape_end() - shape_.data());
  operand_count_ = static_cast<std::size_t>(splitter.operands_end() - operands_.data());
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
    return engine::evaluate_template(machine, engine::compile_template(machine, shape, std::move(tree), count),
                                     operands);
  } catch (const syntax::SyntaxError&) {
    return Value::failure();
  }
}

}  // namespace snobol::snobol4_family
