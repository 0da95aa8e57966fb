// A matcher that is too plain to be wrong: it walks a core expression, tries every way in order, and has no
// shortcuts. The real one is held to it.
#pragma once

#include <functional>
#include <map>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/reverse.hpp>

#include "common/core/expression.hpp"

namespace snobol::engine::testing {

class ReferenceMatcher {
 public:
  using Expression = core::Expression;
  using Operation = core::Operation;

  // Variables stand for the patterns in `definitions`.
  ReferenceMatcher(std::string subject, std::map<std::string, Expression> definitions)
      : subject_(std::move(subject)), definitions_(std::move(definitions)) {}

  // Each text or cursor that is assigned, in order and one to a line; then the subject with the match replaced by "_".
  std::string run(const Expression& pattern, bool anchored) {
    for (std::size_t start = 0; start <= (anchored ? 0 : subject_.size()) && !aborted_; ++start) {
      const bool matched = match(pattern, start, [&](std::size_t end) {
        for (const std::string& text : captured_) log_ += text + '\n';
        log_ += subject_.substr(0, start) + '_' + subject_.substr(end);
        return true;
      });
      if (matched) return log_;
    }
    return log_ + subject_;
  }

 private:
  using Rest = std::function<bool(std::size_t)>;

  bool match(const Expression& pattern, std::size_t at, const Rest& rest) {
    if (aborted_) return false;
    if (pattern.kind == core::Kind::string)
      return subject_.substr(at).starts_with(pattern.text) && rest(at + pattern.text.size());
    if (pattern.kind == core::Kind::variable) return match(definitions_.at(pattern.text), at, rest);
    const std::vector<Expression>& parts = pattern.operands;
    switch (pattern.operation) {
      case Operation::defer: return match(parts[0], at, rest);
      case Operation::concatenate:
        return match(parts[0], at, [&](std::size_t next) { return match(parts[1], next, rest); });
      case Operation::alternate: return match(parts[0], at, rest) || match(parts[1], at, rest);
      case Operation::repeat:
        return rest(at) ||
               match(parts[0], at, [&](std::size_t next) { return next != at && match(pattern, next, rest); });
      case Operation::capture: return match(parts[0], at, [&](std::size_t end) { return capture(at, end, rest); });
      case Operation::capture_at_once:
        return match(parts[0], at, [&](std::size_t end) { return show(subject_.substr(at, end - at)) && rest(end); });
      case Operation::cursor: return show(std::to_string(at)) && rest(at);
      case Operation::fenced: return match_once(parts[0], at, rest);
      case Operation::fence: return rest(at) || abort();
      case Operation::abort: return abort();
      default: break;
    }
    return ranges::any_of(ends_of(pattern, at), [&](std::size_t end) { return !aborted_ && rest(end); });
  }

  bool show(const std::string& text) { return !log_.append(text + '\n').empty(); }
  bool abort() { return !(aborted_ = true); }

  bool capture(std::size_t from, std::size_t to, const Rest& rest) {
    captured_.push_back(subject_.substr(from, to - from));
    if (rest(to)) return true;
    captured_.pop_back();
    return false;
  }

  bool match_once(const Expression& pattern, std::size_t at, const Rest& rest) {
    const std::size_t before = captured_.size();
    std::size_t end = 0;
    const auto note_end = [&](std::size_t place) { return (end = place) == place; };
    if (match(pattern, at, note_end) && rest(end)) return true;
    captured_.resize(before);
    return false;
  }

  // Every place where a primitive may end, in the order in which they are tried.
  std::vector<std::size_t> ends_of(const Expression& primitive, std::size_t at) const {
    const Expression* argument = primitive.operands.empty() ? &primitive : primitive.operands.data();
    if (argument->is(Operation::defer)) argument = argument->operands.data();
    if (argument->kind == core::Kind::variable) argument = &definitions_.at(argument->text);
    std::vector<std::size_t> ends;
    for (std::size_t end = at; end <= subject_.size(); ++end) {
      if (may_end(primitive.operation, *argument, at, end)) ends.push_back(end);
    }
    if (primitive.is(Operation::longest)) ranges::reverse(ends);
    return ends;
  }

  bool may_end(Operation operation, const Expression& argument, std::size_t at, std::size_t end) const {
    const auto number = static_cast<std::size_t>(argument.integer);
    const std::size_t size = subject_.size();
    switch (operation) {
      case Operation::shortest:
      case Operation::longest: return true;
      case Operation::rest: return end == size;
      case Operation::balanced: return end != at && is_balanced(subject_.substr(at, end - at));
      case Operation::length: return end == at + number;
      case Operation::position: return end == at && at == number;
      case Operation::right_position: return end == at && at + number == size;
      case Operation::tab: return end == number;
      case Operation::right_tab: return end + number == size;
      case Operation::any: return end == at + 1 && subject_.find_first_of(argument.text, at) == at;
      case Operation::not_any: return end == at + 1 && subject_.find_first_not_of(argument.text, at) == at;
      case Operation::span: return end != at && end == std::min(size, subject_.find_first_not_of(argument.text, at));
      case Operation::break_at: return end == subject_.find_first_of(argument.text, at);
      case Operation::break_extending: return end == subject_.find_first_of(argument.text, end);
      default: return false;
    }
  }

  static bool is_balanced(const std::string& text) {
    int depth = 0;
    for (const char character : text) {
      if (character == '(') ++depth;
      if (character == ')' && --depth < 0) return false;
    }
    return depth == 0;
  }

  std::string subject_;
  std::map<std::string, Expression> definitions_;
  std::vector<std::string> captured_;
  std::string log_;
  bool aborted_ = false;
};

}  // namespace snobol::engine::testing
