#include "dialects/vanilla/library/command_line.hpp"

#include "common/policy/settings.hpp"
#include "common/tests/catch.hpp"
#include "dialects/vanilla/dialect.hpp"
#include "engine/public/memory_host.hpp"

namespace snobol::vanilla {
namespace {

struct Prepared {
  Invocation invocation;
  Policies policies = dialect().policies();
};

Prepared prepared(std::vector<std::string> arguments, std::string program = "job.sno") {
  engine::MemoryHost host;
  for (const char* name : {"job.sno", "data.in", "plain", "some/where.txt"}) host.put_file(name, "");
  Prepared result = {{.program = std::move(program), .arguments = std::move(arguments)}};
  apply_command_line(result.invocation, result.policies, host);
  return result;
}

TEST_CASE("file options add their extensions and find files in any case") {
  const Invocation invocation = prepared({"/I=DATA", "/O:RESULT", "-2=X", "/L", "/E"}, "JOB").invocation;
  CHECK(invocation.program == "job.sno");
  CHECK(invocation.files == decltype(invocation.files){{"2", "X"}, {"5", "data.in"}, {"6", "RESULT.OUT"}});
  CHECK(invocation.listing == "job.LST");
  CHECK(invocation.error_file == "job.ERR");
  CHECK(prepared({"/I=plain"}).invocation.files.at("5") == "plain");
}

TEST_CASE("a slash is part of a path unless it starts another option") {
  const Invocation invocation = prepared({"/I=some/where.txt/O=OUT/DS"}).invocation;
  CHECK(invocation.files.at("5") == "some/where.txt");
  CHECK(invocation.files.at("6") == "OUT.OUT");
  CHECK(invocation.dump);
}

TEST_CASE("switches may share a slash, and a semicolon ends them") {
  const auto [invocation, policies] = prepared({"/bcs", "/NX;note", "/D"});
  CHECK(policies.own_value(batch_policy) == 1);
  CHECK_FALSE(policies.names.fold_case);
  CHECK(invocation.statistics);
  CHECK_FALSE(invocation.execute);
  CHECK_FALSE(invocation.dump);
  CHECK(invocation.parameter == " job.sno /bcs /NX;note /D");
}

TEST_CASE("the program's own file as input means the lines after END") {
  CHECK(prepared({"/I=JOB.SNO"}).invocation.input_after_end);
}

TEST_CASE("a wrong option or a missing input file is a wrong call") {
  for (const char* word : {"/Z", "/N", "/17=X", "/0=X", "/3", "word", "/I=ABSENT"}) {
    CHECK_THROWS_AS(prepared({word}), UsageError);
  }
}

}  // namespace
}  // namespace snobol::vanilla
