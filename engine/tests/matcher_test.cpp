#include <random>

#include "common/tests/catch.hpp"
#include "engine/tests/bare_dialect.hpp"
#include "engine/tests/reference_matcher.hpp"

using namespace snobol;
using core::Expression;
using core::Operation;
using engine::testing::BareMachine;

namespace {

class PatternMaker {
 public:
  explicit PatternMaker(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t limit) { return random_() % limit; }

  std::string text(std::size_t least, std::size_t most) {
    std::string text(least + below(most - least + 1), ' ');
    for (char& character : text) character = "aaabb()\xE9"[below(8)];
    return text;
  }

  // With `names` it may use TEXT, NUMBER and INNER, as they are or unevaluated.
  Expression pattern(int depth, bool names) {
    const auto inner = [&] { return pattern(depth - 1, names); };
    switch (depth == 0 ? 9 : below(10)) {
      case 0:
      case 1:
      case 2: return core::apply(Operation::concatenate, {inner(), inner()});
      case 3:
      case 4: return core::apply(Operation::alternate, {inner(), inner()});
      case 5:
      case 6:
        return core::apply(pick({Operation::capture, Operation::capture, Operation::capture_at_once}),
                           {inner(), core::variable("LOG")});
      case 7: return core::apply(pick({Operation::repeat, Operation::repeat, Operation::fenced}), {inner()});
      default: return primitive(names);
    }
  }

 private:
  Operation pick(std::initializer_list<Operation> choices) { return choices.begin()[below(choices.size())]; }

  Expression or_name(Expression literal, const char* name, bool names) {
    if (!names || below(3) != 0) return literal;
    return below(2) == 0 ? core::variable(name) : core::apply(Operation::defer, {core::variable(name)});
  }

  Expression primitive(bool names) {
    using enum Operation;
    switch (below(9)) {
      case 0:
      case 1: return or_name(core::string(text(0, 2)), "TEXT", names);
      case 2: return or_name(core::string(text(1, 1)), "INNER", names);
      case 3:
      case 4:
        return core::apply(pick({any, not_any, span, break_at, break_extending}),
                           {or_name(core::string(text(1, 2)), "TEXT", names)});
      case 5:
        return core::apply(pick({length, length, position, right_position, tab, right_tab}),
                           {or_name(core::integer(static_cast<std::int64_t>(below(4))), "NUMBER", names)});
      case 6: return core::apply(pick({shortest, shortest, longest, balanced}));
      case 7: return core::apply(pick({shortest, balanced, rest, rest, fail, fence, abort}));
      default: return below(2) == 0 ? core::apply(cursor, {core::variable("LOG")}) : core::string(text(1, 1));
    }
  }

  std::mt19937 random_;
};

class LogSink : public engine::Sink {
 public:
  void write(engine::Machine& machine, engine::Value value) override { text.append(machine.text(value)) += '\n'; }
  std::string text;
};

core::Statement assignment_of(const std::string& name, Expression value) {
  return {.subject = core::variable(name), .replacement = std::move(value)};
}

// One statement is run on several subjects and operands, so that its steps are rebound and flattened again.
void compare_on_subjects(PatternMaker& maker, const Expression& pattern, bool in_place) {
  const BareMachine bare({}, {.stress_collector = maker.below(8) == 0});
  const auto log = std::make_shared<LogSink>();
  bare.machine->associate_output(bare.machine->make_string("LOG"), log);
  core::Program program;
  if (!in_place) program.statements.push_back(assignment_of("BUILT", pattern));
  program.statements.push_back({.subject = core::variable("SUBJECT"),
                                .pattern = in_place ? pattern : core::variable("BUILT"),
                                .replacement = core::string("_")});
  bare.machine->replace_program(program);
  for (int round = 0; round < 8; ++round) {
    const std::map<std::string, Expression> definitions = {
        {"SUBJECT", core::string(maker.text(0, round == 0 ? 20 : 7))},
        {"TEXT", core::string(maker.text(1, 2))},
        {"NUMBER", core::integer(static_cast<std::int64_t>(maker.below(3)))},
        {"INNER", maker.pattern(1, false)}};
    for (const auto& [name, value] : definitions) bare.run(assignment_of(name, value));
    const bool anchored = maker.below(4) == 0;
    bare.machine->set_keyword(engine::Keyword::anchor, engine::Value::integer(anchored ? 1 : 0));
    log->text.clear();
    const std::string& subject = definitions.at("SUBJECT").text;
    INFO(subject << " ? " << core::describe(pattern) << " with INNER = " << core::describe(definitions.at("INNER")));
    REQUIRE(bare.machine->run().kind == engine::Outcome::Kind::ended);
    REQUIRE(log->text + std::string(bare.machine->text(bare.machine->get("SUBJECT"))) ==
            engine::testing::ReferenceMatcher(subject, definitions).run(pattern, anchored));
  }
}

}  // namespace

TEST_CASE("the matcher agrees with a plain reference on generated patterns") {
  PatternMaker maker(1966);
  for (int count = 0; count < 3000; ++count) compare_on_subjects(maker, maker.pattern(3, true), count % 2 == 0);
}

TEST_CASE("block scanning agrees with a character at a time, for every byte and length") {
  engine::Heap heap(1 << 24, false, [] {});
  for (int code = 0; code < 256; ++code) {
    const std::string wanted(1, static_cast<char>(code));
    const auto length = static_cast<std::size_t>(code % 40);
    const engine::Value text = heap.strings.make(std::string(length, static_cast<char>(code ^ 0x80)) + wanted);
    const engine::CharacterSet set(wanted);
    REQUIRE(find_member(text.data(), 0, text.size(), set) == length);
    REQUIRE(find_member(text.data(), 0, length, set) == length);
    REQUIRE(find_other(text.data(), 0, text.size(), set.complement()) == length);
    REQUIRE(find_text(text.data(), 0, length, heap.strings.make(wanted)) == engine::not_found);
  }
}

TEST_CASE("a pattern that is doubled forty times has few steps") {
  const BareMachine bare;
  bare.run(assignment_of("P", core::apply(Operation::alternate, {core::string("a"), core::string("b")})));
  for (int count = 0; count < 40; ++count) {
    bare.run(assignment_of("P", core::apply(Operation::alternate, {core::variable("P"), core::variable("P")})));
  }
  CHECK(bare.evaluate(core::apply(Operation::match, {core::string("ba"), core::variable("P")})) == "b");
  CHECK(bare.machine->get("P").as<engine::Pattern>()->steps->row.size() < 2000);
}
