#include "tools/lsp/transport.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol::lsp {
namespace {

constexpr std::size_t largest_message = largest_source;
constexpr std::size_t longest_header_line = 4096;

struct Frame {
  std::string content = {};
  std::string_view fault = {};  // If it is not empty, there is no content.
};

// The field may stand anywhere in its line. A message of the wrong length leaves its tail in front of the next header,
// and this is how the reader finds its step again.
std::optional<std::size_t> length_in(std::string_view line) {
  constexpr std::string_view field = "CONTENT-LENGTH:";
  const std::size_t start = upper_case(line).rfind(field);
  if (start == std::string::npos) return std::nullopt;
  const std::string_view digits = trim(line.substr(start + field.size()));
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), length);
  return error == std::errc() && end == digits.data() + digits.size() ? std::optional(length) : std::nullopt;
}

class FrameReader {
 public:
  explicit FrameReader(int descriptor) : descriptor_(descriptor) {}

  bool has_waiting_input() const {
    pollfd request = {descriptor_, POLLIN, 0};
    return start_ < buffer_.size() || (poll(&request, 1, 0) > 0 && (request.revents & POLLIN) != 0);
  }

  // Nothing at the end of the input.
  std::optional<Frame> next() {
    std::optional<std::size_t> length;
    for (bool has_header = false;;) {
      const std::optional<std::string> line = next_line();
      if (!line) return std::nullopt;
      if (line->empty() && has_header) break;
      has_header = has_header || !line->empty();
      if (const std::optional<std::size_t> given = length_in(*line)) length = given;
    }
    if (!length) return Frame{.fault = "the header has no Content-Length"};
    if (*length > largest_message) return Frame{.fault = "a message may be 256 MiB long"};
    while (buffer_.size() - start_ < *length) {
      if (!fill()) return std::nullopt;
    }
    start_ += *length;
    return Frame{buffer_.substr(start_ - *length, *length)};
  }

 private:
  // Of a line that is too long to be a header's, only the end is kept.
  std::optional<std::string> next_line() {
    std::size_t end = 0;
    while ((end = buffer_.find('\n', start_)) == std::string::npos) {
      if (buffer_.size() - start_ > longest_header_line) start_ = buffer_.size() - longest_header_line;
      if (!fill()) return std::nullopt;
    }
    std::string line = buffer_.substr(start_, end - start_);
    start_ = end + 1;
    if (line.ends_with('\r')) line.pop_back();
    return line;
  }

  bool fill() {
    buffer_.erase(0, start_);
    start_ = 0;
    std::array<char, 65536> block;
    for (;;) {
      const ssize_t size = read(descriptor_, block.data(), block.size());
      if (size > 0) buffer_.append(block.data(), static_cast<std::size_t>(size));
      if (size >= 0 || (errno != EINTR && errno != EAGAIN)) return size > 0;
      pollfd request = {descriptor_, POLLIN, 0};
      poll(&request, 1, -1);
    }
  }

  int descriptor_;
  std::string buffer_;
  std::size_t start_ = 0;  // Of what has not been taken.
};

bool send_all(const std::vector<std::string>& messages, std::FILE* output) {
  for (const std::string& message : messages) {
    const std::string frame = snobol::format("Content-Length: {}\r\n\r\n{}", message.size(), message);
    std::fwrite(frame.data(), 1, frame.size(), output);
  }
  return std::fflush(output) == 0;
}

}  // namespace

int serve(Server& server, int input_descriptor, std::FILE* output) {
  FrameReader reader(input_descriptor);
  while (!server.has_exited()) {
    if (!reader.has_waiting_input() && !send_all(server.publish_diagnostics(), output)) return 1;
    const std::optional<Frame> frame = reader.next();
    if (!frame) break;
    if (!send_all(frame->fault.empty() ? server.receive(frame->content) : std::vector{Server::refusal(frame->fault)},
                  output)) {
      return 1;
    }
  }
  send_all(server.publish_diagnostics(), output);
  return server.exit_status();
}

}  // namespace snobol::lsp
