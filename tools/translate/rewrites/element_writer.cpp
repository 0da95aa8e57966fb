#include "tools/translate/rewrites/element_writer.hpp"

namespace snobol::translation {
namespace {

Statement take_character(const Expression& text, const Expression& character) {
  return matching(text, ElementWriter::into(ElementWriter::one_character(), character), Expression{});
}
Statement append(const Expression& text, const Expression& more) { return assignment(text, joined({text, more})); }

}  // namespace

ElementWriter::Match ElementWriter::advanced(const Match& before, Expression rest, Expression text,
                                             const std::optional<Goto>& retry) {
  Match after{std::move(rest), before.taken, retry.value_or(before.retry)};
  after.taken.push_back(std::move(text));
  return after;
}

Expression ElementWriter::text_between(const Match& before, const Match& after) {
  return joined({after.taken.begin() + static_cast<std::ptrdiff_t>(before.taken.size()), after.taken.end()});
}

ElementWriter::Match ElementWriter::require(const Match& at, Statement test, bool must_fail) {
  must_fail ? out_.add(std::move(test), at.retry) : out_.add(std::move(test), {}, at.retry);
  return at;
}

ElementWriter::Match ElementWriter::text(const Match& at, const Expression& value) {
  const Expression rest = temporary();
  require(at, matching(at.rest, joined({at_start(), value, into(operate(Operation::rest), rest)})));
  return advanced(at, rest, value);
}

ElementWriter::Match ElementWriter::counted(const Match& at, Expression count) {
  const Expression text = temporary();
  const Expression rest = temporary();
  require(at, matching(at.rest, joined({into(operate(Operation::length, std::move(count)), text),
                                        into(operate(Operation::rest), rest)})));
  return advanced(at, rest, text);
}

ElementWriter::Match ElementWriter::up_to(const Match& at, const Expression& end, const Expression& start) {
  const Expression count = temporary();
  out_.add(assignment(count, operate(Operation::subtract, end, start)));
  return counted(require(at, evaluation(operate(Operation::greater_or_equal, count, number(0)))), count);
}

ElementWriter::Match ElementWriter::growing(const Match& at, const std::optional<Goto>& retry) {
  const Expression taken_here = temporary();
  Match after = advanced(at, temporary(), taken_here, retry);
  out_.add(assignment(after.rest, at.rest));
  out_.add(assignment(after.taken.back(), {}));
  return after;
}

ElementWriter::Match ElementWriter::shortest(const Match& at) {
  const std::string longer = out_.new_label();
  const std::string done = out_.new_label();
  const Expression character = temporary();
  Match after = growing(at, go_to(longer));
  out_.jump(go_to(done));
  out_.label(longer);
  require(at, take_character(after.rest, character));
  out_.add(append(after.taken.back(), character));
  out_.label(done);
  return after;
}

ElementWriter::Match ElementWriter::longest(const Match& at) {
  const std::string shorter = out_.new_label();
  const Expression count = temporary();
  out_.add(assignment(count, operate(Operation::add, size_of(at.rest), number(1))));
  out_.label(shorter);
  require(at, assignment(count, joined({operate(Operation::greater, count, number(0)),
                                        operate(Operation::subtract, count, number(1))})));
  Match after = counted(at, count);
  after.retry = go_to(shorter);
  return after;
}

ElementWriter::Match ElementWriter::balanced(const Match& at) {
  const std::string longer = out_.new_label();
  const Expression piece = temporary();
  Match after = growing(at, go_to(longer));
  if (draft_.can_print(Operation::balanced)) {
    out_.label(longer);
    require(at, matching(after.rest, joined({at_start(), into(operate(Operation::balanced), piece)}), Expression{}));
    out_.add(append(after.taken.back(), piece));
    return after;
  }
  const Expression depth = temporary();
  const std::string closing = out_.new_label();
  const std::string judged = out_.new_label();
  out_.add(assignment(depth, number(0)));
  out_.label(longer);
  require(at, take_character(after.rest, piece));
  out_.add(append(after.taken.back(), piece));
  out_.add(holds(piece, core::string("(")), {}, go_to(closing));
  out_.add(assignment(depth, operate(Operation::add, depth, number(1))), go_to(longer), go_to(longer));
  out_.label(closing);
  out_.add(holds(piece, core::string(")")), {}, go_to(judged));
  require(at, assignment(depth, joined({operate(Operation::greater, depth, number(0)),
                                        operate(Operation::subtract, depth, number(1))})));
  out_.label(judged);
  out_.add(evaluation(operate(Operation::greater, depth, number(0))), go_to(longer));
  return after;
}

ElementWriter::Match ElementWriter::run_of(const Match& at, const Expression& set, bool of_members, bool extends) {
  const std::string next = out_.new_label();
  const std::string done = out_.new_label();
  const Expression character = temporary();
  Match after = growing(at);
  out_.label(next);
  out_.add(matching(after.rest, into(one_character(), character)), {}, of_members ? go_to(done) : at.retry);
  require({{}, {}, go_to(done)}, holds(set, character), !of_members);
  const std::string taking = out_.new_label();
  out_.label(taking);
  out_.add(matching(after.rest, character, Expression{}));
  out_.add(append(after.taken.back(), character), go_to(next), go_to(next));
  if (extends) after.retry = go_to(taking);
  out_.label(done);
  return of_members ? require(after, matching(after.taken.back(), one_character())) : after;
}

}  // namespace snobol::translation
