// The values of an instruction's list of operands, gathered into a row. Short lists need no allocation.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "engine/public/value.hpp"

namespace snobol::engine {

class OperandList {
 public:
  OperandList(const Value* const* operands, std::size_t count) {
    if (count > few_.size()) many_.resize(count);
    values_ = count > few_.size() ? many_ : std::span(few_).first(count);
    for (std::size_t index = 0; index < count; ++index) values_[index] = *operands[index];
  }
  OperandList(const OperandList&) = delete;
  OperandList& operator=(const OperandList&) = delete;
  ~OperandList() = default;

  std::span<const Value> values() const { return values_; }

  void assign(std::span<const Value> values) {
    resize(values.size());
    std::copy(values.begin(), values.end(), values_.begin());
  }

  // New places are null.
  void resize(std::size_t count) {
    if (many_.empty() && count <= few_.size()) [[likely]] {
      for (std::size_t index = count; index < values_.size(); ++index) few_[index] = Value();
      values_ = std::span(few_).first(count);
      return;
    }
    if (many_.empty()) many_.assign(values_.begin(), values_.end());
    many_.resize(count);
    values_ = many_;
  }

 private:
  std::array<Value, 4> few_;
  std::vector<Value> many_;
  std::span<Value> values_;
};

}  // namespace snobol::engine
