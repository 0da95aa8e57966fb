// What the page asks while a program is being written. None of it runs the program.
#include "common/formatting/formatter.hpp"
#include "common/formatting/splitter.hpp"
#include "common/policy/settings.hpp"
#include "tools/check/check.hpp"
#include "tools/cli/policy_meanings.hpp"
#include "tools/playground/module/job.hpp"
#include "tools/reference/text.hpp"
#include "tools/translate/translator.hpp"

namespace snobol::playground {
namespace {

void send_policies(std::string_view kind, const Policies& policies) {
  for (const Setting& setting : describe_policies(policies))
    Reply(kind).add(setting.key).add(setting.value).add(cli::meaning_of_policy(setting.key)).send();
}

void send_origins(const translation::Translation& translation) {
  Reply reply("origins");
  for (const Position& origin : translation.origins) reply.add(origin.file == 0 ? origin.line : 0);
  reply.send();
}

// The lines of the source that go on with a statement from an earlier one.
void send_continuations(const Job& job, const Parsed& parsed) {
  Reply reply("continuations");
  const formatting::SplitProgram split =
      job.dialect.splitter()->split(parsed.program.files.front(), job.options, parsed);
  for (const formatting::Fields& fields : split.lines) {
    if (fields.continues) reply.add(fields.line);
  }
  reply.send();
}

}  // namespace

int check_program(Job& job) {
  job.dialect.prepare(job.options.invocation, job.options.policies, job.host);
  const Parsed parsed = check::check_source(job.dialect, job.command.dialects, job.source(), job.options);
  for (const Diagnostic& diagnostic : parsed.diagnostics) send_diagnostic(diagnostic);
  return has_errors(parsed.diagnostics) ? 1 : 0;
}

int format_program(Job& job) {
  const std::string& name = job.options.invocation.program;
  const formatting::Formatted formatted =
      formatting::format_program(job.dialect, name, cli::read_source_bytes(job.command, name), job.options);
  if (!formatted.bytes) throw UsageError("not formatted: " + formatted.refusal);
  Reply("program").add(*formatted.bytes).send();
  return 0;
}

int translate_program(Job& job) {
  const translation::Request request{job.dialect, job.command.dialects.named(job.request.one("to")),
                                     job.options.policies, !job.request.one("idiomatic").empty()};
  send_policies("source-policy", request.policies);
  send_policies("target-policy", translation::target_policies(request));
  const Parsed parsed = check::parse_with_hints(job.dialect, job.command.dialects, job.source(), job.options);
  const translation::Translation translation = translation::translate(parsed, request);
  for (const Diagnostic& diagnostic : translation.diagnostics) send_diagnostic(diagnostic);
  if (has_errors(translation.diagnostics)) return 1;
  for (const Diagnostic& assumption : translation.assumptions) Reply("assumption").add(assumption.message).send();
  for (const std::string& limit : translation.dropped) Reply("dropped").add(limit).send();
  Reply("program").add(translation.text).send();
  send_origins(translation);
  if (job.dialect.splitter() != nullptr) send_continuations(job, parsed);
  return 0;
}

// With the key `exactly`, only an entry of that very name will do, and nothing is sent if there is none.
int explain_words(Job& job) {
  const reference::Reference entries(job.dialect);
  const std::string words = job.request.one("words");
  const bool is_exact = !job.request.one("exactly").empty();
  const reference::Entries found = is_exact        ? entries.find(words)
                                   : words.empty() ? reference::Entries()
                                                   : entries.search(words);
  for (const reference::Entry* entry : found) {
    Reply reply("entry");
    reply.add(reference::heading_of(*entry)).add(entry->text).add(entry->example.program).add(entry->example.output);
    for (const std::string& form : entry->forms) reply.add(form);
    reply.send();
  }
  if (is_exact || !found.empty()) return 0;
  for (const std::string& name : entries.nearest(words)) Reply("title").add("Nearest").add(name).send();
  for (const reference::Entry& entry : entries.entries()) {
    if (words.empty() && entry.kind != reference::Kind::error)
      Reply("title").add(reference::words_of(entry.kind).section).add(entry.title()).send();
  }
  return 0;
}

int list_dialects(Job& job) {
  for (const Dialect* dialect : job.command.dialects.all()) Reply("dialect").add(dialect->name()).send();
  return 0;
}

}  // namespace snobol::playground
