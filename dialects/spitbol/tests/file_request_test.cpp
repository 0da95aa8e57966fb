#include "dialects/spitbol/library/file_request.hpp"

#include "common/tests/catch.hpp"

namespace snobol::spitbol {
namespace {

TEST_CASE("options stand in brackets after the name, or after a blank") {
  for (const char* text : {"data.txt[-a -l80]", "data.txt -a -l80"}) {
    const std::optional<FileRequest> request = read_request(text);
    REQUIRE(request);
    CHECK(request->path == "data.txt");
    CHECK(request->record == 80);
    CHECK((request->appends && !request->is_raw));
  }
}

TEST_CASE("a raw record, a descriptor and a command are told apart") {
  CHECK(read_request("f[-r4]")->is_raw);
  CHECK(read_request("[-f2]")->descriptor == 2);
  CHECK(read_request("!*sort -u*")->is_command);
  CHECK(read_request("!*sort -u*")->path == "sort -u");
  CHECK_FALSE(read_request("[-l5]")->names_file());
}

TEST_CASE("an unknown option is ill-formed") { CHECK_FALSE(read_request("f[-z]")); }

}  // namespace
}  // namespace snobol::spitbol
