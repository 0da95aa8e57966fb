#include "tools/playground/module/job.hpp"

#include "common/policy/settings.hpp"
#include "dialects/built_in.hpp"

namespace snobol::playground {
namespace {

// WebAssembly gives us 2 GiB, and a collection may need twice the limit. Far below that, no sum of sizes can wrap.
constexpr std::size_t most_memory = std::size_t{512} << 20;

struct Verb {
  std::string_view name;
  int (*perform)(Job&);
};

constexpr auto verbs = std::to_array<Verb>({{"run", run_program},
                                            {"watch", watch_matches},
                                            {"check", check_program},
                                            {"format", format_program},
                                            {"translate", translate_program},
                                            {"explain", explain_words},
                                            {"dialects", list_dialects}});

cli::Command command_for(const std::vector<std::string>& words) {
  std::vector<std::string> line = {"snobol", "run"};
  line.insert(line.end(), words.begin(), words.end());
  return {line, words, built_in_dialects()};
}

int refuse(std::string_view reason, int status) {
  Reply("refusal").add(reason).send();
  return status;
}

int perform(const Request& request, Workspace& workspace) {
  try {
    Job job(request, workspace);
    for (const Verb& verb : verbs) {
      if (verb.name == request.one("verb")) return verb.perform(job);
    }
    return refuse("the module knows no such request", 2);
  } catch (const cli::HelpShown&) {
    return 0;
  } catch (const UsageError& error) {
    return refuse(error.what(), 2);
  } catch (const std::bad_alloc&) {
    return refuse("out of memory", 1);
  } catch (const std::exception& error) {
    return refuse(error.what(), 1);
  }
}

}  // namespace

Job::Job(const Request& given, Workspace& shared)
    : request(given),
      workspace(shared),
      host(shared),
      command(command_for(given.all("word"))),
      run(cli::read_run_request(command)),
      dialect(command.dialects.named(run.reading.dialect)),
      options(run.reading.parse_options(dialect, host)) {
  options.invocation = run.invocation;
  run.limits.memory = std::min(run.limits.memory, most_memory);
}

void send_diagnostic(const Diagnostic& diagnostic) {
  const Position place = diagnostic.position.file == 0 ? diagnostic.position : Position();
  Reply reply("diagnostic");
  reply.add(static_cast<int>(diagnostic.severity)).add(place.line).add(place.column);
  reply.add(diagnostic.message).add(diagnostic.hint).send();
}

// The module's only entry.
extern "C" int snobol_answer(const char* start, std::size_t size) {
  const Request request({start, size});
  Workspace workspace(request);
  stand_in_for_system(workspace);
  const int status = perform(request, workspace);
  workspace.console.send();
  return status;
}

}  // namespace snobol::playground
