// The "programs" here are shell scripts, so that the runner is tested apart from any dialect.
#include "conformance/runner/suite.hpp"

#include <stdexcept>

#include "common/tests/catch.hpp"
#include "conformance/runner/grading.hpp"

namespace snobol::conformance {
namespace {

namespace fs = std::filesystem;

class NamedDialect final : public Dialect {
 public:
  NamedDialect(std::string_view name, std::string_view extension) : name_(name), extension_(extension) {}
  std::string_view name() const override { return name_; }
  std::string_view description() const override { return name_; }
  std::vector<std::string_view> extensions() const override { return {extension_}; }
  Policies policies() const override { return {}; }
  Parsed parse(std::shared_ptr<const SourceFile>, const ParseOptions&) const override { return {}; }
  std::unique_ptr<engine::Runtime> start(engine::Machine&, const Parsed&) const override {
    throw std::logic_error("the runner starts no machine");
  }

 private:
  std::string_view name_;
  std::string_view extension_;
};

struct Suite {
  Suite() {
    registry.add(modern);
    registry.add(old);
    options.paths = {(folder.path() / "cases").string()};
    options.implementation = "grep -v '^[*]' {} >script; sh script";
    fs::create_directory(options.paths[0]);
  }

  fs::path add(const std::string& name, std::string_view text) const {
    fs::path path = folder.path() / "cases" / name;
    fs::create_directories(path.parent_path());
    write_file(path, text);
    return path;
  }

  Case add_case(const std::string& stem, std::string_view program, std::string_view reference) const {
    add(stem + ".ref", reference);
    return {add(stem + ".sno", program), "snobol4"};
  }

  int run() {
    const fs::path log = folder.path() / "log";
    options.report = options.messages = std::fopen(log.c_str(), "w");
    const int status = run_suite(options, registry);
    std::fclose(options.report);
    report = read_file(log).value();
    return status;
  }

  bool says(std::string_view text) const { return report.find(text) != std::string::npos; }

  NamedDialect modern{"snobol4", ".sno"};
  NamedDialect old{"old", ".old"};
  DialectRegistry registry;
  ScratchFolder folder;
  SuiteOptions options;
  std::string report;
};

ProcessRequest shell(const char* script) { return {.command = {"sh", "-c", script}}; }

TEST_CASE("A process gets its input and gives both streams and its status") {
  ProcessRequest request = shell("cat; echo aside >&2; exit 3");
  request.input = std::string(500000, 'x');
  const ProcessResult result = run_process(request);
  CHECK(result.output.size() == request.input.size());
  CHECK(result.errors == "aside\n");
  CHECK(describe_ending(result) == "exit status 3");
  CHECK(describe_ending(run_process(shell("kill -9 $$"))) == "killed by signal 9");
  CHECK_THROWS(run_process({.command = {"/no/such/program"}}));
}

TEST_CASE("A runaway process is stopped") {
  ProcessRequest quiet = shell("exec >&- 2>&-; sleep 600");
  quiet.time_limit = std::chrono::milliseconds(20);
  CHECK(run_process(quiet).ending == Ending::out_of_time);
  ProcessRequest loud = shell("yes");
  loud.output_limit = 100;
  const ProcessResult result = run_process(loud);
  CHECK(result.ending == Ending::too_much_output);
  CHECK(result.output.size() == 100);
  CHECK(run_process(shell("sleep 600 & echo left")).ending == Ending::exited);
}

TEST_CASE("A scratch folder goes with its owner") {
  fs::path path;
  {
    const ScratchFolder folder;
    path = folder.path();
    write_file(path / "left", "over");
  }
  CHECK_FALSE(fs::exists(path));
}

TEST_CASE_METHOD(Suite, "The dialect comes from the option, a folder or the extension") {
  add_case("a", "", "");
  add_case("old/topic/b", "", "");
  add_case("a.files/data", "", "");
  add("a.js", "");
  add("lone.sno", "");
  const std::vector<Case> cases = find_cases({options.paths[0], options.paths[0] + "/a.sno"}, "", registry);
  REQUIRE(cases.size() == 2);
  CHECK(cases[0].dialect == "snobol4");
  CHECK(cases[1].dialect == "old");
  CHECK(find_cases(options.paths, "snobol4", registry).size() == 1);
  CHECK(find_cases(options.paths, "old", registry).at(0).dialect == "old");
}

TEST_CASE_METHOD(Suite, "A plain case follows the customs of the public suites") {
  add_case("time", "echo 'X = 1, time = 0.25'\n", "X = 1, time = xxx\n");
  add_case("unended", "echo last\n", "last");
  add_case("listed", "echo \"${SNOPATH##*/}\"\n", "library\n");
  add("tests.in", "# reg SNOPATH=other listed.sno\nreg SNOPATH=library listed.sno\n");
  CHECK(run() == 0);
  add_case("time", "echo 'X = 2, time = 0.25'\n", "X = 1, time = xxx\n");
  add_case("unended", "* section: 1\necho last\n", "last");
  CHECK(run() == 1);
  CHECK(report.find("1 passed, 2 failed") != std::string::npos);
}

TEST_CASE_METHOD(Suite, "Our own command gets the options, then the program, then the arguments") {
  const Implementation ours{.executable = "self", .run_options = {"--extra"}};
  const auto command = [&](const Case& where) { return request_for(load_case(where), ours).command; };
  using Command = std::vector<std::string>;
  CHECK(command(add_case("own", "* options: -f\n* arguments: 'a b'\nEND\ndata\n", "")) ==
        Command{"self", "run", "--dialect", "snobol4", "--extra", "-f", "own.sno", "a b"});
  const Case plain = add_case("plain", "end\ndata\n", "");
  const std::filesystem::path home = options.paths[0];
  CHECK(command(plain) == Command{"self", "run", "--dialect", "snobol4", "-r", "--extra", "-I", home, "-I",
                                  home.parent_path(), "-I", home.parent_path().parent_path(), "plain.sno"});
  CHECK(request_for(load_case(plain), {.command = "other {}"}).input == "data\n");
  add("plain.input", "given\n");
  CHECK(load_case(plain).data_after_end.empty());
}

TEST_CASE_METHOD(Suite, "A case works on copies of its files") {
  add_case("plain", "cat notes 'near/by'; echo changed >notes", "sibling\nnested\n");
  add("near/by", "nested\n");
  const fs::path notes = add("notes", "sibling\n");
  add_case("own", "cat sub/data -; test ! -e notes", "filed\ninput\n");
  add("own.files/sub/data", "filed\n");
  add("own.in", "input\n");
  CHECK(run() == 0);
  CHECK(report.ends_with("\n2 passed, 0 failed, 0 skipped\n"));
  CHECK(read_file(notes) == "sibling\n");
}

TEST_CASE_METHOD(Suite, "Each expectation of a header is checked") {
  const std::string header = "* section: 2.1\n* status: 3\n* stderr: oops\n* file: made = x\\n\n* no-file: gone\n";
  add_case("good", header + "* mask: [0-9]+\necho t=$$; echo oops >&2; echo x >made; exit 3", "t=0\n");
  add_case("bad", header + "echo wrong; echo y >made; touch gone", "right\n");
  add_case("broken", "* status: many\n", "");
  add_case("ours", "* only-here: our wording\n", "never");
  add_case("flagged", "* options: -f\n", "never");
  CHECK(run() == 1);
  CHECK(
      says("bad.sno: exit status 0, not 3; wrong output; standard error lacks 'oops'; wrong text in made; "
           "there should be no file gone\n"));
  CHECK(says("-right\n+wrong\n"));
  CHECK(says("1/2 !"));
  CHECK(report.ends_with("\n1 passed, 2 failed, 2 skipped\n"));
}

TEST_CASE_METHOD(Suite, "A case is skipped only for a need that the build is said to lack") {
  add_case("command", "* needs: commands\n", "never");
  add_case("module", "* needs: module zlib\n", "never");
  add_case("device", "* needs: devices\n", "never");
  add_case("plain", "* needs: patience\necho done", "done\n");
  options.lacks = {"commands", "modules"};
  CHECK(run() == 1);
  CHECK(says("device.sno: wrong output"));
  CHECK(report.ends_with("\n1 passed, 1 failed, 2 skipped\n"));
  options.lacks = {"patience"};
  CHECK(run() == 2);
  CHECK(says("--without takes commands, devices or modules, not 'patience'"));
}

TEST_CASE_METHOD(Suite, "The JUnit file escapes whatever a case printed") {
  add_case("a&b", R"(printf '<\001\377>\n')", "");
  options.junit_file = (folder.path() / "junit.xml").string();
  CHECK(run() == 1);
  report = read_file(options.junit_file).value();
  CHECK(says(R"(<testsuite name="snobol4" tests="1" failures="1")"));
  CHECK(says("a&amp;b.sno"));
  CHECK(says(R"(+&lt;\x01\xFF&gt;)"));
}

TEST_CASE_METHOD(Suite, "A wrong call has status 2") {
  const char* message = "no cases";
  SECTION("an empty folder") {}
  SECTION("a missing path") {
    options.paths = {options.paths[0] + "/absent"};
    message = "there is no file or folder";
  }
  SECTION("an unknown dialect") {
    options.dialect = "new";
    message = "choose one of";
  }
  SECTION("a command with no place for the program") {
    options.implementation = "sh";
    message = "needs {}";
  }
  CHECK(run() == 2);
  CHECK(says(message));
}

}  // namespace
}  // namespace snobol::conformance
