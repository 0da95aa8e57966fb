// EVAL of a string. The text is split into its shape and its plain operands, which are the variables, the integers
// and the literals; each shape is parsed and compiled once, as a template that takes those as arguments.
#pragma once

#include <string>
#include <vector>

#include "dialects/snobol4_family/syntax/builder.hpp"
#include "engine/public/machine.hpp"

namespace snobol::snobol4_family {

class Evaluator {
 public:
  // For a built-in function to return. Failure on a syntax error.
  engine::Value evaluate(engine::Machine& machine, Builder& builder, engine::Value text);

 private:
  bool split(engine::Machine& machine, const Lexicon& lexicon, engine::Value text);
  std::size_t split_name(const Lexicon& lexicon, engine::Value text, std::size_t start);
  std::size_t split_number(const Lexicon& lexicon, std::string_view text, std::size_t start, std::int64_t largest);
  std::size_t split_literal(engine::Value text, std::size_t start);
  void add_operand(char kind, engine::Value operand);

  std::string shape_;
  std::vector<engine::Value> operands_;
};

}  // namespace snobol::snobol4_family
