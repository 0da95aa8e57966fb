// A value is two machine words, and is copied freely.
//
// The first word is an integer, a real or an address. The second has the type in its low byte and a count above it:
// a string's length, or the place of an element in its array. So numbers, names of elements and parts of strings need
// no allocation: a part of a string is the same bytes with another address and length.
//
// Strings never change, and live in the machine's heap, which moves them when it collects. It collects only between
// statements. So a built-in function may keep values and views in C++ variables until it returns, and no longer.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

namespace snobol::engine {

// The order matters: Value and the collector test for ranges of it.
enum class Type : std::uint8_t {
  string,
  integer,
  real,
  failure,        // Not a value: what a function returns to fail.
  transfer,       // Not a value: what a function returns after it has asked the machine to go elsewhere.
  keyword_name,   // The count is the keyword's number.
  variable_name,  // From here on, the address is an object that the collector traces.
  element_name,
  array,
  table,
  record,
  pattern,
  expression,
  code,
};

// Any string may be read this far past its end, so that it can be copied and scanned in whole blocks.
constexpr std::size_t string_padding = 32;

class Value {
 public:
  Value() = default;  // The null string.
  Value(const Value&) = default;
  ~Value() = default;

  // Word by word: one wide load of two words that were just stored apart would stall the processor.
  // NOLINTNEXTLINE(modernize-use-equals-default,bugprone-unhandled-self-assignment,cert-oop54-cpp)
  Value& operator=(const Value& other) {
    word_ = other.word_;
    shape_ = other.shape_;
    return *this;
  }

  static Value integer(std::int64_t number) { return {static_cast<std::uint64_t>(number), Type::integer, 0}; }
  static Value real(double number) { return {std::bit_cast<std::uint64_t>(number), Type::real, 0}; }
  static Value failure() { return {0, Type::failure, 0}; }
  static Value null_if(bool succeeded) { return succeeded ? Value() : failure(); }

  // For the engine. Others get strings from Machine::make_string.
  static Value reference(Type type, const void* address, std::size_t count = 0) {
    return {std::bit_cast<std::uintptr_t>(address), type, count};
  }

  Type type() const { return static_cast<Type>(shape_ & 0xFF); }
  bool is_null() const { return shape_ == 0; }
  bool is_string() const { return type() == Type::string; }
  bool is_integer() const { return shape_ == static_cast<std::uint64_t>(Type::integer); }
  bool is_real() const { return type() == Type::real; }
  bool is_number() const { return is_integer() || is_real(); }
  bool is_text() const { return type() <= Type::real; }  // A string, or a number that converts to one.
  bool is_failure() const { return type() == Type::failure; }
  bool is_name() const { return type() >= Type::keyword_name && type() <= Type::element_name; }

  std::int64_t as_integer() const { return static_cast<std::int64_t>(word_); }
  double as_real() const { return std::bit_cast<double>(word_); }
  const char* data() const { return as<const char>(); }
  std::size_t size() const { return static_cast<std::size_t>(shape_ >> 8); }
  std::string_view view() const { return {data(), size()}; }
  Value slice(std::size_t start, std::size_t length) const { return {word_ + start, Type::string, length}; }

  template <typename Target>
  Target* as() const {
    return std::bit_cast<Target*>(static_cast<std::uintptr_t>(word_));
  }

  // The same two words. Equal strings may differ in this.
  bool same_bits(Value other) const { return word_ == other.word_ && shape_ == other.shape_; }
  bool same_shape(Value other) const { return shape_ == other.shape_; }

 private:
  static constexpr std::array<char, string_padding> no_text{};

  Value(std::uint64_t word, Type type, std::size_t count)
      : word_(word), shape_((std::uint64_t{count} << 8) | static_cast<std::uint64_t>(type)) {}

  std::uint64_t word_ = std::bit_cast<std::uintptr_t>(no_text.data());
  std::uint64_t shape_ = 0;
};

}  // namespace snobol::engine
