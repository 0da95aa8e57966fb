// Turns the syntax of MACRO words and expressions into numbers, under the symbols defined so far.
#pragma once

#include <map>
#include <span>

#include "common/policy/policies.hpp"
#include "dialects/alc/macro/grammar.hpp"
#include "dialects/alc/macro/image.hpp"

namespace snobol::alc::macro {

struct AssemblyError {
  const char* place = nullptr;  // In the line's text.
  std::string message = {};
  std::string_view hint = {};
};

// All of these throw AssemblyError.
class Encoder {
 public:
  Encoder(const NamePolicy& names, Image& image) : names_(names), image_(image) {}

  void define(std::string symbol, Word value) { symbols_[std::move(symbol)] = value; }
  void start_line(Address location) {
    location_ = location;
    radix_ = 8;
  }

  // Literals follow the lines, so none has an address until every line has one.
  void allow_literals() { literals_allowed_ = true; }

  // How many words a `storage` takes. Only BLOCK needs its symbols for that.
  std::size_t size(const syntax::Node& storage);
  std::vector<Word> words(const syntax::Node& storage);
  Word word(const syntax::Node& storage);

 private:
  using Fields = std::span<const syntax::Node>;

  Word encode_instruction(Word base, Fields fields);
  void check_monitor_call(Word word, const syntax::Node& storage) const;
  Word encode_pointer(Fields fields);
  Word encode_data(Fields fields);
  Word address(const syntax::Node& field);
  Word value(const syntax::Node& field);
  Word bounded(const syntax::Node& field, Word largest, std::string_view what);
  Word fold(Fields& items, int lowest);
  Word term(const syntax::Node& node);
  Word unary(const syntax::Node& node);
  Word symbol(const syntax::Node& node) const;
  Word literal(const syntax::Node& node);

  const NamePolicy& names_;
  Image& image_;
  std::map<std::string, Word> symbols_;
  std::map<std::vector<Word>, Address> literals_;
  Address location_ = 0;
  unsigned radix_ = 8;
  bool literals_allowed_ = false;
};

}  // namespace snobol::alc::macro
