#include "dialects/alc/macro/encoder.hpp"

#include <utility>

#include "common/internal/sizes.hpp"
#include "common/text/characters.hpp"
#include "dialects/alc/macro/opcodes.hpp"

namespace snobol::alc::macro {
namespace {

using syntax::Node;
using syntax::Part;

constexpr unsigned octal = 8;
constexpr int sixbit_bits = 6;

std::string operation_of(const Node& storage) {
  const Node* operation = storage.find(part::operation);
  return operation == nullptr ? "" : upper_case(operation->text);
}

std::span<const Node> fields_of(const Node& storage) {
  return std::span(storage.parts).subspan(storage.parts.front().is(part::operation) ? 1 : 0);
}

bool starts_with_halves(std::span<const Node> fields) { return fields.size() >= 3 && fields[1].parts.empty(); }

// The operands of EXP, where A,,B is one.
std::vector<std::span<const Node>> list_items(std::span<const Node> fields) {
  std::vector<std::span<const Node>> items;
  while (!fields.empty()) {
    items.push_back(fields.first(starts_with_halves(fields) ? 3 : 1));
    fields = fields.subspan(items.back().size());
  }
  return items;
}

void expect_fields(std::span<const Node> fields, std::size_t fewest, std::size_t most) {
  if (fields.size() < fewest) throw AssemblyError{fields.back().end(), "OPERAND MISSING"};
  if (fields.size() > most) throw AssemblyError{fields[most].start(), "TOO MANY OPERANDS"};
}

// The codes of the characters between two delimiters. The teletype ended a line with two.
std::string codes_of(const Node& node, bool sixbit) {
  std::string codes;
  for (const char& character : node.text.substr(1, node.text.size() - 2)) {
    const int code = static_cast<unsigned char>(sixbit ? to_upper(character) : character) - (sixbit ? ' ' : 0);
    if (code < 0 || code >= 1 << (sixbit ? sixbit_bits : character_bits)) {
      throw AssemblyError{&character, sixbit ? "NOT A SIXBIT CHARACTER" : "NOT A 7-BIT CHARACTER"};
    }
    if (character == '\n') codes += '\r';
    codes += static_cast<char>(code);
  }
  return codes;
}

std::vector<Word> encode_text(const std::string& operation, const Node& text) {
  if (operation == "SIXBIT") return pack(codes_of(text, true), sixbit_bits);
  return pack(operation == "ASCIZ" ? codes_of(text, false) + '\0' : codes_of(text, false));
}

// "AB" is ASCII and 'AB' is SIXBIT, at the right of the word.
Word character_constant(const Node& node) {
  const bool sixbit = node.text.starts_with('\'');
  const int bits = sixbit ? sixbit_bits : character_bits;
  const std::string codes = codes_of(node, sixbit);
  if (std::ssize(codes) * bits > word_bits) throw AssemblyError{node.start(), "TOO MANY CHARACTERS FOR A WORD"};
  Word word = 0;
  for (const char code : codes) word = word << bits | static_cast<Word>(code);
  return word;
}

Word digits_value(const Node& node, std::string_view digits, unsigned radix) {
  const auto refuse = [&](std::string_view hint) {
    return AssemblyError{node.start(), "ILLEGAL NUMBER " + std::string(node.text), hint};
  };
  if (digits.empty()) throw refuse("a bit's number is missing after B");
  Word number = 0;
  for (const char digit : digits) {
    if (!is_digit(digit)) throw refuse("only whole numbers can be assembled");
    if (static_cast<unsigned>(digit - '0') >= radix) throw refuse("numbers are octal; a decimal one starts with ^D");
    number = number * radix + static_cast<unsigned>(digit - '0');
    if (number > word_mask) throw refuse("a word has 36 bits");
  }
  return number;
}

Word shift_left(Word word, std::int64_t count) {
  if (count <= -word_bits || count >= word_bits) return 0;
  return (count < 0 ? word >> -count : word << count) & word_mask;
}

// 5B17 puts the lowest bit of 5 in bit 17, which is decimal.
Word numeral(const Node& node, unsigned radix) {
  const std::size_t mark = node.text.find_first_of("Bb");
  const Word number = digits_value(node, node.text.substr(0, mark), radix);
  if (mark == std::string_view::npos) return number;
  return shift_left(number, word_bits - 1 - to_signed(digits_value(node, node.text.substr(mark + 1), 10)));
}

int rank_of(const Node& sign) {
  switch (sign.text.front()) {
    case '_': return 3;
    case '&':
    case '!': return 2;
    case '*':
    case '/': return 1;
    default: return 0;
  }
}

Word combine(Word one, const Node& sign, Word other) {
  switch (sign.text.front()) {
    case '_': return shift_left(one, to_signed(other));
    case '&': return one & other;
    case '!': return one | other;
    case '*': return one * other & word_mask;
    case '+': return (one + other) & word_mask;
    case '-': return (one - other) & word_mask;
    default:
      if (other == 0) throw AssemblyError{sign.start(), "DIVISION BY ZERO"};
      return to_word(to_signed(one) / to_signed(other));
  }
}

}  // namespace

std::size_t Encoder::size(const Node& storage) {
  const std::string operation = operation_of(storage);
  if (operation == "BLOCK") return to_size(bounded(fields_of(storage).front(), largest_image, "BLOCK SIZE"));
  if (operation == "EXP") return list_items(fields_of(storage)).size();
  return storage.parts.back().is(part::text) ? words(storage).size() : 1;
}

std::vector<Word> Encoder::words(const Node& storage) {
  const std::string operation = operation_of(storage);
  const Fields fields = fields_of(storage);
  if (fields.front().is(part::text)) return encode_text(operation, fields.front());
  if (operation.empty()) {
    if (fields.size() == 1 && fields.front().parts.empty()) throw AssemblyError{storage.start(), "OPERAND MISSING"};
    return {encode_data(fields)};
  }
  if (operation == "POINT") return {encode_pointer(fields)};
  if (operation == "BLOCK") {
    expect_fields(fields, 1, 1);
    return std::vector<Word>(size(storage));
  }
  if (operation == "EXP") {
    std::vector<Word> list;
    for (const Fields item : list_items(fields)) list.push_back(encode_data(item));
    return list;
  }
  if (operation == "XWD" || operation == "IOWD") {
    expect_fields(fields, 2, 2);
    const Word high = value(fields[0]);
    return {operation == "XWD" ? halves(high, value(fields[1])) : halves(-high, value(fields[1]) - 1)};
  }
  const Word encoded = encode_instruction(find_instruction(operation).value_or(0), fields);
  check_monitor_call(encoded, storage);
  return {encoded};
}

Word Encoder::word(const Node& storage) {
  const std::vector<Word> all = words(storage);
  if (all.size() != 1) throw AssemblyError{storage.start(), "ONE WORD IS NEEDED HERE"};
  return all.front();
}

Word Encoder::encode_instruction(Word base, Fields fields) {
  expect_fields(fields, 1, 2);
  if (fields.size() == 2) base |= instruction(0, bounded(fields.front(), accumulator_count - 1, "ACCUMULATOR"));
  return base | address(fields.back());
}

// What an index or indirection picks is known only when the call is made.
void Encoder::check_monitor_call(Word word, const Node& storage) const {
  const bool is_fixed = (left(word) & 037) == 0;
  const Address target = right(word);
  const bool is_literal = target >= image_.starts.size() && target < image_.words.size();
  const bool supported = opcode_of(word) == ttcall_opcode  ? is_console_call(accumulator_of(word))
                         : opcode_of(word) == calli_opcode ? !is_fixed || target == exit_call
                         : opcode_of(word) == call_opcode
                             ? !is_fixed || !is_literal || image_.words[target] == exit_name
                             : true;
  if (supported) return;
  throw AssemblyError{storage.start(), "UNSUPPORTED MONITOR CALL " + std::string(trim(storage.text)),
                      "the monitor has only EXIT and the TTCALLs 0 to 5 and 11 to 14"};
}

// The size and the bit are decimal. With no bit, the pointer stands before the word's first byte.
Word Encoder::encode_pointer(Fields fields) {
  expect_fields(fields, 1, 3);
  const unsigned outer = std::exchange(radix_, 10);
  const auto size = static_cast<int>(bounded(fields[0], word_bits, "BYTE SIZE"));
  const bool has_bit = fields.size() == 3 && !fields[2].parts.empty();
  const std::int64_t bit = has_bit ? to_signed(value(fields[2])) : -1;
  radix_ = outer;
  if (bit < -1 || bit >= word_bits) throw AssemblyError{fields[2].start(), "ILLEGAL BIT NUMBER"};
  return byte_pointer(word_bits - 1 - static_cast<int>(bit), size, fields.size() > 1 ? address(fields[1]) : 0);
}

Word Encoder::encode_data(Fields fields) {
  if (fields.size() == 3 && starts_with_halves(fields)) {
    const Word high = value(fields[0]);
    return halves(high, 0) | address(fields[2]);
  }
  const bool is_plain = fields.size() == 1 && fields[0].parts.size() == 1 && fields[0].parts[0].is(Part::expression);
  return is_plain ? value(fields[0]) : encode_instruction(0, fields);
}

// What stands in parentheses has its halves swapped. That makes (3) an index, and (POINT 7,0) a number for HRLI.
Word Encoder::address(const Node& field) {
  Word result = field.find(Part::indirect) != nullptr ? indirect_bit : 0;
  if (const Node* expression = field.find(Part::expression)) result |= right(term(*expression));
  const Node* index = field.find(part::index);
  if (index == nullptr) return result;
  const Word inside = word(index->parts.front());
  if (right(inside) >= accumulator_count) throw AssemblyError{index->start(), "ILLEGAL INDEX"};
  return halves(left(result) | right(inside), result + left(inside));
}

Word Encoder::value(const Node& field) {
  for (const Node& piece : field.parts) {
    if (!piece.is(Part::expression)) throw AssemblyError{piece.start(), "ONLY AN ADDRESS MAY BE INDEXED OR INDIRECT"};
  }
  return field.parts.empty() ? 0 : term(field.parts.front());
}

Word Encoder::bounded(const Node& field, Word largest, std::string_view what) {
  const Word number = value(field);
  if (number <= largest) return number;
  throw AssemblyError{field.parts.front().start(), snobol::format("ILLEGAL {} {}", what, trim(field.text))};
}

Word Encoder::fold(Fields& items, int lowest) {
  Word result = term(items.front());
  items = items.subspan(1);
  while (!items.empty() && rank_of(items.front()) >= lowest) {
    const Node& sign = items.front();
    items = items.subspan(1);
    result = combine(result, sign, fold(items, rank_of(sign) + 1));
  }
  return result;
}

Word Encoder::term(const Node& node) {
  Fields items = node.parts;
  switch (node.part) {
    case Part::numeral: return numeral(node, radix_);
    case Part::name: return symbol(node);
    case Part::unary: return unary(node);
    case Part::group: return word(node.parts.front());
    case part::characters: return character_constant(node);
    case part::literal: return literal(node);
    default: return fold(items, 0);
  }
}

Word Encoder::unary(const Node& node) {
  const std::string_view sign = node.parts.front().text;
  const char letter = to_upper(sign.back());
  const unsigned outer = radix_;
  if (is_letter(letter)) radix_ = letter == 'D' ? 10 : letter == 'B' ? 2 : octal;
  const Word operand = term(node.parts.back());
  radix_ = outer;
  if (letter != '-') return operand;
  return (sign == "-" ? -operand : ~operand) & word_mask;
}

Word Encoder::symbol(const Node& node) const {
  if (node.text == ".") return location_;
  const std::string name = names_.canonical(node.text);
  if (const auto found = symbols_.find(name); found != symbols_.end()) return found->second;
  throw AssemblyError{node.start(), "UNDEFINED SYMBOL " + name,
                      literals_allowed_ ? "it is not a label, a string of the SNOBOL lines or a supported operation"
                                        : "the size of a BLOCK must be known before its line"};
}

// Equal literals share their words.
Word Encoder::literal(const Node& node) {
  if (!literals_allowed_) throw AssemblyError{node.start(), "A LITERAL HAS NO ADDRESS YET"};
  std::vector<Word> all;
  for (const Node& storage : node.parts) {
    const std::vector<Word> more = words(storage);
    all.insert(all.end(), more.begin(), more.end());
    if (image_.words.size() + all.size() > largest_image) throw AssemblyError{node.start(), "PROGRAM TOO LARGE"};
  }
  const auto [place, added] = literals_.emplace(all, static_cast<Address>(image_.words.size()));
  if (added) image_.words.insert(image_.words.end(), all.begin(), all.end());
  return place->second;
}

}  // namespace snobol::alc::macro
