#include "engine/public/channel.hpp"

#include "common/tests/catch.hpp"
#include "engine/public/memory_host.hpp"

using namespace snobol::engine;
using namespace std::string_view_literals;

namespace {

// Gives its bytes one at a time, as a slow pipe may.
class Trickle : public Stream {
 public:
  explicit Trickle(std::string_view bytes) : bytes_(bytes) {}
  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = bytes_.copy(buffer.data(), 1);
    bytes_.remove_prefix(count);
    return count;
  }
  void write(std::string_view /*bytes*/) override { throw HostError("read only"); }

 private:
  std::string_view bytes_;
};

std::string lines_of(Channel& channel) {
  std::string lines;
  while (const auto line = channel.read_line()) lines.append(*line) += '|';
  return lines;
}

}  // namespace

TEST_CASE("lines read alike however they were saved and however they arrive") {
  MemoryHost host;
  Files files(host, 1 << 20);
  for (const auto saved : {"a\n\nb\n"sv, "a\r\n\r\nb\r\n"sv, "a\r\rb"sv, "\xEF\xBB\xBF\x61\n\nb"sv,
                           "\xFF\xFE\x61\0\r\0\n\0\r\0\n\0b\0"sv, "\xFE\xFF\0a\0\n\0\n\0b\0\n"sv}) {
    CHECK(lines_of(*files.open_text(std::string(saved), "whole")) == "a||b|");
    CHECK(lines_of(*files.adopt(std::make_unique<Trickle>(saved), "slow")) == "a||b|");
  }
}

TEST_CASE("bytes are read as they are") {
  MemoryHost host;
  Files files(host, 1 << 20);
  const auto bytes = "\xFF\xFE\r\n\0\x1A"sv;
  CHECK(files.adopt(std::make_unique<Trickle>(bytes), "slow")->read_bytes(100) == bytes);
}

TEST_CASE("a write goes where reading had got to, and backspace goes back a line") {
  MemoryHost host;
  host.put_file("data", "one\ntwo\nsix\n");
  Files files(host, 1 << 20);
  const auto channel = files.open("data", {.read = true, .write = true});
  CHECK(channel->read_line() == "one");
  channel->write_line("TEN");
  CHECK(channel->backspace());
  CHECK(lines_of(*channel) == "TEN|six|");
}
