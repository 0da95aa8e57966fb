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
  bool split(const Builder& builder, engine::Value text);

  std::array<char, 2048> shape_{};
  std::size_t shape_size_ = 0;
  std::array<engine::Value, 24> operands_;
  std::size_t operand_count_ = 0;
};

}  // namespace snobol::snobol4_family
