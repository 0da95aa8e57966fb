#include "common/policy/settings.hpp"
#include "common/text/format.hpp"
#include "tools/check/check.hpp"
#include "tools/cli/command.hpp"
#include "tools/cli/dialect_choice.hpp"
#include "tools/cli/format_command.hpp"
#include "tools/cli/loading.hpp"
#include "tools/cli/scratch_run.hpp"
#include "tools/translate/translator.hpp"

namespace snobol::cli {
namespace {

constexpr std::string_view translate_usage = "snobol translate [--from D] --to D FILE [-o FILE] [OPTION...]";
constexpr std::uint64_t usual_verification_steps = 1'000'000'000;

struct TranslateRequest {
  ReadingOptions reading;
  std::string path;
  std::string to;
  std::string output;
  std::string input;
  std::string steps;
  bool idiomatic = false;
  bool verify = false;
};

TranslateRequest read_translate_request(Command& command) {
  TranslateRequest request;
  Options options(translate_usage,
                  "Turns a program into one that does the same in another dialect. Into its own, it does as fmt does.");
  options.text("--from,--dialect", "D", request.reading.dialect,
               "The program's dialect; by default its extension says, or it is snobol4");
  options.text("--to", "D", request.to, "The dialect to write");
  options.text("-o,--output", "FILE", request.output,
               "Write here, and not to standard output; a refusal leaves it untouched");
  options.flag("--idiomatic", request.idiomatic, "Drop the old machine's limits for cleaner text, and list them");
  options.flag("--verify", request.verify,
               "Run both programs, each in a scratch folder, and show the first difference");
  options.text("--input", "FILE", request.input, "Their standard input, or - for ours; by default it is empty");
  options.text("--max-steps", "N", request.steps, "Limit each of those runs; a thousand million by default");
  options.texts("--set", "KEY=VALUE", request.reading.settings, "Override a policy of the source");
  options.flag("--utf8", request.reading.utf8, "The program is run with --utf8, as its translation will be");
  options.texts("-I", "DIR", request.reading.include_folders, "Look for included files here");
  const std::vector<std::string> paths = command.parse(options);
  if (paths.size() != 1 || request.to.empty()) {
    throw UsageError(snobol::format("translate needs {}\nusage: {}",
                                    paths.size() != 1 ? "one file" : "--to and a dialect", translate_usage));
  }
  if (!request.verify && !request.input.empty()) throw UsageError("--input is for --verify");
  request.path = paths.front();
  return request;
}

std::string read_bytes(engine::Host& host, const std::string& path) {
  const std::unique_ptr<engine::Stream> stream =
      path == "-" ? host.open_standard(engine::Standard::input) : host.open(path, engine::OpenMode::reading());
  std::optional<std::string> bytes = stream ? engine::Host::read_all(*stream) : std::nullopt;
  if (!bytes)
    throw UsageError(snobol::format("cannot read '{}': {}", path,
                                    stream ? "it is not a text file of under 256 MiB" : host.last_failure()));
  return std::move(*bytes);
}

int verify(const TranslateRequest& request, const translation::Request& dialects, const ParseOptions& options,
           const Parsed& parsed, const std::string& text, std::string input) {
  translation::Trial trial{.input = std::move(input), .invocation = options.invocation};
  trial.limits.steps = request.steps.empty() ? usual_verification_steps : parse_count("--max-steps", request.steps);
  const SourceFile& source = *parsed.program.files.front();
  const std::string mentions = std::string(source.from_line(source.first_line())) + trial.input;
  trial.files = files_named_in(".", mentions);
  const translation::Run original = run_in_scratch_folder(dialects.from, dialects.policies, parsed, trial);

  ParseOptions target = options;
  if (&dialects.from != &dialects.to) target.policies = translation::target_policies(dialects);
  const Parsed translated = dialects.to.parse(std::make_shared<SourceFile>(request.path, text), target);
  const translation::Run copy = run_in_scratch_folder(dialects.to, target.policies, translated, trial);
  if (original.was_cut_off || copy.was_cut_off) {
    print_error(snobol::format("not verified: the {} was stopped after {} steps; --max-steps allows more\n",
                               original.was_cut_off ? "original" : "translation", trial.limits.steps));
    return 1;
  }
  const std::optional<std::string> difference = first_difference(original, copy);
  if (!difference) {
    print_error("verified: the output, files and exit status are the same\n");
    if (request.input.empty() && parsed.data.empty())
      print_error("note: both ran with no input; --input FILE gives them some\n");
    return 0;
  }
  print_error(snobol::format("not verified: {}\n", *difference));
  if (copy.status != original.status) print_error(copy.status != 0 ? copy.errors : original.errors);
  return 1;
}

std::string describe_assumptions(const std::string& path, const Diagnostics& assumptions) {
  if (assumptions.empty()) return {};
  std::string note = path + ": note: the translation assumes that\n";
  for (const Diagnostic& assumption : assumptions) note += snobol::format("  - {}\n", assumption.message);
  return note;
}

std::optional<std::string> translate_or_explain(const TranslateRequest& request, const translation::Request& dialects,
                                                const Parsed& parsed, const std::string& bytes) {
  translation::Translation result = translation::translate(parsed, dialects);
  print_diagnostics(result.diagnostics, parsed.program.files);
  if (has_errors(result.diagnostics)) return std::nullopt;
  print_error(describe_assumptions(request.path, result.assumptions));
  for (const std::string& limit : result.dropped)
    print_error(snobol::format("{}: note: dropped {}\n", request.path, limit));
  if (&dialects.from == &dialects.to && bytes.starts_with("#!"))
    result.text.insert(0, bytes.substr(0, bytes.find_first_of("\r\n")) + '\n');
  return std::move(result.text);
}

}  // namespace

int translate_command(Command& command) {
  const TranslateRequest request = read_translate_request(command);
  const Dialect& from = choose_dialect(command, request.reading.dialect, request.path);
  const Dialect& to = command.dialects.named(request.to);
  const std::unique_ptr<engine::Host> host = engine::make_system_host();
  ParseOptions options = request.reading.parse_options(from, *host);
  options.invocation.program = request.path;
  const std::string bytes = read_bytes(*host, request.path);
  std::string input = request.input.empty() ? "" : read_bytes(*host, request.input);
  const auto source = std::make_shared<const SourceFile>(request.path, bytes);
  const Parsed parsed = check::parse_with_hints(from, command.dialects, source, options);

  const translation::Request dialects{from, to, options.policies, request.idiomatic};
  const std::optional<std::string> text = &from == &to && from.splitter() != nullptr
                                              ? format_or_explain(command, from, bytes, options)
                                              : translate_or_explain(request, dialects, parsed, bytes);
  if (!text) return 1;
  if (request.output.empty() || request.output == "-") {
    print(*text);
  } else {
    save(request.output, *text);
  }
  return request.verify ? verify(request, dialects, options, parsed, *text, std::move(input)) : 0;
}

}  // namespace snobol::cli
