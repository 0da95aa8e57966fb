// Moving about in files, line ends that are kept, and the memory that channels hold.
#include "common/tests/catch.hpp"
#include "engine/public/channel.hpp"
#include "engine/public/memory_host.hpp"
#include "engine/public/runtime.hpp"

namespace snobol::engine {
namespace {

std::string saved_as_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : u"\uFEFF" + std::u16string(text)) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

std::string next_line(Channel& channel) { return std::string(channel.read_line().value_or("(end)")); }

// Has room for three bytes at a time, and is interrupted while it waits for more.
class NarrowPipe : public Stream {
 public:
  explicit NarrowPipe(std::string& received) : received_(received) {}
  std::size_t read(std::span<char> /*buffer*/) override { return 0; }
  void write(std::string_view bytes) override {
    received_ += bytes.substr(0, 3);
    if (bytes.size() > 3) throw HostError("interrupted", HostError::Cause::interrupt, 3);
  }

 private:
  std::string& received_;
};

}  // namespace

TEST_CASE("a place in a UTF-16 file counts its bytes") {
  MemoryHost host;
  Files files(host, 1 << 20);
  const bool big_endian = GENERATE(false, true);
  // U+0A0D is made of the bytes of LF and CR, and U+1F600 takes two units.
  const std::string saved = saved_as_utf16(u"\u00E9\r\n\u0A0D\U0001F600\nz\n", big_endian);
  const std::string second = "\xE0\xA8\x8D\xF0\x9F\x98\x80";
  const auto channel = files.open_text(saved, "wide");
  CHECK(next_line(*channel) == "\xC3\xA9");
  CHECK(channel->seek(0, Origin::current) == 8);
  CHECK(next_line(*channel) == second);
  CHECK(channel->seek(0, Origin::current) == 16);
  CHECK(channel->backspace());
  CHECK(next_line(*channel) == second);
  CHECK((channel->backspace() && channel->backspace()));
  CHECK(next_line(*channel) == "\xC3\xA9");
  CHECK_THROWS_AS(channel->write("narrow"), Error);

  const auto unread = files.open_text(saved, "wide");
  CHECK(unread->seek(-4, Origin::end) == 16);
  CHECK(next_line(*unread) == "z");
  unread->seek(9, Origin::start);
  CHECK_THROWS_AS(unread->read_line(), Error);
}

TEST_CASE("a whole line keeps its end wherever the buffer ends") {
  MemoryHost host;
  Files files(host, 1 << 20);
  for (std::size_t size = 4090; size < 4100; ++size) {
    const std::vector<std::string> lines = {std::string(size, 'x') + "\r\n", "\n", "a\r", "b\r\n", "c"};
    const auto channel = files.open_text(lines[0] + lines[1] + lines[2] + lines[3] + lines[4], "mixed");
    for (const std::string& line : lines) CHECK(channel->read_whole_line() == line);
    CHECK(!channel->read_whole_line());
  }
}

TEST_CASE("text that was put back has no place, and asking for one loses none of it") {
  MemoryHost host("file\n");
  Files files(host, 1 << 20);
  files.input()->unread("a\nb\n");
  CHECK(next_line(*files.input()) == "a");
  CHECK(!files.input()->seek(0, Origin::current));
  CHECK(next_line(*files.input()) == "b");
  CHECK(files.input()->seek(0, Origin::current) == 0);
  CHECK(next_line(*files.input()) == "file");
}

TEST_CASE("an interrupted write goes on where it stopped") {
  MemoryHost host;
  Files files(host, 1 << 20);
  std::string received;
  const auto channel = files.adopt(std::make_unique<NarrowPipe>(received), "pipe");
  channel->write("abcde");
  CHECK_THROWS_AS(channel->flush(), Error);
  channel->flush();
  CHECK(received == "abcde");
}

TEST_CASE("channels account for their memory, and give it back") {
  constexpr std::size_t large = 1 << 20;
  MemoryHost host;
  Files files(host, 8 * large);
  const auto scratch = files.adopt(host.open_temporary(), "scratch");
  scratch->write_line(std::string(large, 'x'));
  CHECK(files.bytes() > large);
  scratch->seek(0, Origin::start);
  scratch->read_line();
  CHECK(files.bytes() > 2 * large);
  scratch->close();
  files.output()->write(std::string(large, 'x'));
  CHECK(files.bytes() < large / 16);
}

TEST_CASE("the files of a memory host share a limited space") {
  MemoryHost host;
  const auto first = host.open("first", OpenMode::writing());
  first->write(std::string(1 << 20, 'x'));
  const auto second = host.open("second", OpenMode::writing());
  second->seek((1 << 28) - (1 << 19), Origin::start);
  CHECK_THROWS_AS(second->write("x"), HostError);
}

}  // namespace snobol::engine
