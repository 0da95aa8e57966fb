#include "dialects/snobol4/library/file_request.hpp"

#include "common/tests/catch.hpp"

namespace snobol::snobol4 {
namespace {

TEST_CASE("option letters come in any case and order, with or without commas") {
  const FileRequest request = read_request("u,b12A", "file", false);
  CHECK(request.path == "file");
  CHECK(request.record == 12);
  CHECK((request.update && request.binary && request.append));
  CHECK_FALSE(request.exclusive);
  CHECK(read_request("C", "", true).record == 1);
  CHECK(read_request("T", "", true).keeps_line_ends);
}

TEST_CASE("a FORTRAN format is neither options nor a name") {
  const FileRequest request = read_request("(1X,A80)", "", true);
  CHECK(request.path.empty());
  CHECK_FALSE(request.exclusive);
}

TEST_CASE("the third argument is a name only where it can be nothing else") {
  CHECK(read_request("data.txt", "", true).path == "data.txt");
  CHECK(read_request("text", "", false).path == "text");
  CHECK(read_request("text", "", true).path.empty());
  CHECK(read_request("80", "", false).path.empty());
  CHECK(read_request("data.txt", "other", false).path == "other");
}

TEST_CASE("a SPITBOL name may carry options or be a pipe") {
  const FileRequest request = read_request("my-log[-a -r8]", "", false);
  CHECK(request.path == "my-log");
  CHECK((request.append && request.binary));
  CHECK(request.record == 8);
  CHECK(read_request("log -a", "", false).path == "log");
  CHECK(read_request("[-f2]", "", false).path == "/dev/fd/2");
  CHECK(read_request("!*sort -r*", "", false).path == "|sort -r");
}

}  // namespace
}  // namespace snobol::snobol4
