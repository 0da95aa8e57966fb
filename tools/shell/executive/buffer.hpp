// The program under the executive: lines numbered from 1, one of which is the current one.
//
// A line is a whole statement, with its continuations. It keeps its identity while others come and go, so that a
// stopped run can find its place again after edits.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace snobol::shell {

// Why a command can't be obeyed.
struct Refusal {
  std::string reason;
};

using LineIdentity = std::uint32_t;
constexpr LineIdentity end_of_program = 0;

struct BufferLine {
  std::string text = {};
  std::string label = {};
  std::string function = {};  // That it declares.
  bool is_statement = false;
  bool has_breakpoint = false;
  LineIdentity identity = end_of_program;
};

// Both ends count. It is empty if `last` is before `first`.
struct LineRange {
  std::size_t first = 1;
  std::size_t last = 0;

  bool contains(std::size_t number) const { return number >= first && number <= last; }
};

class Buffer {
 public:
  std::size_t size() const { return lines_.size(); }
  LineRange all() const { return {1, size()}; }
  const BufferLine& operator[](std::size_t number) const { return lines_[number - 1]; }

  std::size_t current() const { return current_; }  // 0 while there are no lines.
  void set_current(std::size_t number) { current_ = number; }

  // Counts the changes to the text.
  std::size_t revision() const { return revision_; }

  // Each makes the line that it touched the current one; after `erase`, the line before.
  void insert(std::size_t before, BufferLine line);
  void replace(std::size_t number, BufferLine line);
  void erase(LineRange range, std::size_t heir);  // A run that was stopped there goes on at line `heir`.
  void set_breakpoint(std::size_t number, bool wanted) { lines_[number - 1].has_breakpoint = wanted; }

  // The line with that identity, or the one that took its place; `size() + 1` for the end of the program.
  std::size_t find(LineIdentity identity) const;
  LineIdentity identity_at(std::size_t number) const {
    return number > size() ? end_of_program : (*this)[number].identity;
  }

  std::string text(LineRange range) const;

  // Such as `:LOOP:+2`; empty if there is no label above.
  std::string symbolic_address(std::size_t number) const;

 private:
  std::vector<BufferLine> lines_;
  std::map<LineIdentity, LineIdentity> heirs_;
  std::size_t current_ = 0;
  std::size_t revision_ = 0;
  LineIdentity newest_ = end_of_program;
};

}  // namespace snobol::shell
