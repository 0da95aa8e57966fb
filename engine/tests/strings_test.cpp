#include "common/tests/catch.hpp"
#include "engine/heap/heap.hpp"
#include "engine/public/runtime.hpp"

using namespace snobol::engine;

namespace {

Value append_to(StringSpace& strings, Value head, std::string_view more) {
  char* start = strings.extend(head, more.size());
  strings.finish(start + head.size() + more.copy(start + head.size(), more.size()));
  return string_at(start, head.size() + more.size());
}

std::size_t collect_keeping(StringSpace& strings, std::initializer_list<Value*> live) {
  strings.begin_collection();
  for (Value* value : live) strings.keep(*value);
  return strings.end_collection();
}

}  // namespace

TEST_CASE("appending to the newest string copies nothing and changes no other") {
  Heap heap(1 << 24, false, [] {});
  const Value head = heap.strings.make("abc");
  const Value longer = append_to(heap.strings, head, "de");
  const Value other = append_to(heap.strings, head, "XY");
  CHECK(longer.data() == head.data());
  CHECK(head.view() == "abc");
  CHECK(longer.view() == "abcde");
  CHECK(other.view() == "abcXY");
}

TEST_CASE("two strings that grow in turn are seldom copied") {
  Heap heap(1 << 28, false, [] {});
  std::array<Value, 2> strings = {heap.strings.make(std::string(300, 'a')), heap.strings.make(std::string(300, 'b'))};
  int copies = 0;
  for (int round = 0; round < 50000; ++round) {
    for (Value& string : strings) {
      const Value before = string;
      string = append_to(heap.strings, string, before.view().substr(0, 1));
      copies += string.data() == before.data() ? 0 : 1;
    }
  }
  CHECK(copies < 100);
  CHECK(strings[0].view() == std::string(50300, 'a'));
  CHECK(strings[1].view() == std::string(50300, 'b'));
}

TEST_CASE("many strings that grow in turn are seldom copied, in spite of collections") {
  Heap heap(1 << 28, false, [] {});
  std::vector<Value> strings;
  strings.reserve(3000);
  for (int count = 0; count < 3000; ++count) strings.push_back(heap.strings.make(std::string(300, 'a')));
  std::size_t copies = 0;
  for (int round = 0; round < 100; ++round) {
    for (Value& string : strings) {
      const char* before = string.data();
      string = append_to(heap.strings, string, "bcd");
      copies += string.data() == before ? 0 : 1;
    }
    heap.strings.begin_collection();
    for (Value& string : strings) heap.strings.keep(string);
    heap.budget.restart(heap.strings.end_collection());
  }
  CHECK(copies < 5 * strings.size());
  CHECK(strings.back().view().substr(297, 9) == "aaabcdbcd");
}

TEST_CASE("a string that grows at both ends is seldom copied, and its old values stay") {
  Heap heap(1 << 28, false, [] {});
  const Value first = heap.strings.make(std::string(300, '.'));
  const Value bracket = heap.strings.make("(");
  Value string = first;
  Value older;
  int copies = 0;
  for (int round = 0; round < 20000; ++round) {
    older = string;
    string = append_to(heap.strings, heap.strings.prepend(bracket, string, 1), ")");
    copies += string.data() + 1 == older.data() ? 0 : 1;
  }
  const Value other = heap.strings.prepend(heap.strings.make("["), older, 0);
  CHECK(copies < 60);
  CHECK(string.view() == std::string(20000, '(') + std::string(first.view()) + std::string(20000, ')'));
  CHECK(other.view().substr(0, 2) == "[(");
}

TEST_CASE("a short slice doesn't keep a huge string") {
  Heap heap(1 << 28, false, [] {});
  Value part = heap.strings.make(std::string(8000000, 'x') + "tail").slice(7999900, 104);
  CHECK(collect_keeping(heap.strings, {&part}) < 100000);
  CHECK(part.view() == std::string(100, 'x') + "tail");
}

TEST_CASE("slices that overlap still share after a collection") {
  Heap heap(1 << 24, false, [] {});
  Value whole = heap.strings.make(std::string(100, 'a') + std::string(100, 'b'));
  Value part = whole.slice(50, 100);
  collect_keeping(heap.strings, {&part, &whole});
  CHECK(part.data() == whole.data() + 50);
  CHECK(part.view() == std::string(50, 'a') + std::string(50, 'b'));
}

TEST_CASE("the budget asks for a collection before it refuses") {
  int asked = 0;
  Heap heap(4 << 20, false, [&] { ++asked; });
  heap.strings.allocate(2 << 20);
  CHECK(asked == 1);
  CHECK_THROWS_AS(heap.strings.allocate(3 << 20), Error);
}
