#include "conformance/runner/grading.hpp"

#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/encoding.hpp"
#include "common/text/format.hpp"
#include "conformance/runner/diff.hpp"
#include "conformance/runner/mask.hpp"
#include "conformance/runner/shell_words.hpp"
#include "engine/public/host.hpp"

namespace snobol::conformance {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr std::string_view program_mark = "{}";
constexpr std::string_view options_mark = "{options}";
constexpr std::size_t most_error_bytes = 2000;
constexpr int include_levels = 3;  // A suite may keep its library at its top.

void extend(Words& words, const Words& more) { words.insert(words.end(), more.begin(), more.end()); }

Words program_words(const LoadedCase& loaded) {
  const std::string name = loaded.where.program.filename().string();
  Words words = {name.starts_with('-') ? "./" + name : name};
  extend(words, loaded.header.arguments);
  return words;
}

Words own_command(const LoadedCase& loaded, const Implementation& implementation) {
  Words words = {implementation.executable, "run", "--dialect", loaded.where.dialect};
  if (!loaded.data_after_end.empty()) words.emplace_back("-r");
  extend(words, implementation.run_options);
  extend(words, loaded.header.options);
  fs::path folder = fs::absolute(loaded.where.program);
  for (int level = 0; loaded.plain && level < include_levels; ++level) {
    folder = folder.parent_path();
    extend(words, {"-I", folder.string()});
  }
  extend(words, program_words(loaded));
  return words;
}

Words foreign_command(const LoadedCase& loaded, std::string_view layout) {
  std::string line;
  while (!layout.empty()) {
    std::size_t length = 1;
    if (layout.starts_with(program_mark)) {
      line += join_words(program_words(loaded));
      length = program_mark.size();
    } else if (layout.starts_with(options_mark)) {
      line += join_words(loaded.header.options);
      length = options_mark.size();
    } else {
      line += layout[0];
    }
    layout.remove_prefix(length);
  }
  return {"/bin/sh", "-c", line};
}

// A build may leave out a module, for want of the system's library that it stands on.
std::string missing_module(const CaseHeader& header) {
  for (const std::string& need : header.needs) {
    try {
      if (need.starts_with(module_need)) engine::make_system_host()->open_module(need.substr(module_need.size()));
    } catch (const engine::HostError& error) {
      return snobol::format("it needs {}: {}", need, error.what());
    }
  }
  return {};
}

// Empty if the case is to run.
std::string reason_to_skip(const CaseHeader& header, const Implementation& implementation) {
  for (const std::string& need : header.needs) {
    if (ranges::contains(implementation.lacks, need.starts_with(module_need) ? "modules" : need))
      return "it needs " + need;
  }
  if (implementation.command.empty()) return missing_module(header);
  if (!header.only_here.empty()) return "only here: " + header.only_here.front();
  if (!header.options.empty() && implementation.command.find(options_mark) == std::string::npos) {
    return "it needs options, and the command has no {options}";
  }
  return {};
}

void add_fault(Grade& grade, std::string_view reason, std::string_view details = {}) {
  grade.verdict = Verdict::failed;
  if (!grade.reason.empty()) grade.reason += "; ";
  grade.reason += reason;
  grade.details += details;
}

// A .ref that was saved on Windows has a CR before every LF, and may have a byte-order mark. Output that has a CR or a
// mark of its own is held to the bytes, so that a case can still test for those.
std::string expected_output(const std::string& reference, std::string_view output) {
  if (output.find('\r') != std::string_view::npos || find_byte_order_mark(output).size != 0) return reference;
  const std::string_view text = std::string_view(reference).substr(find_byte_order_mark(reference).size);
  if (find_byte_order_mark(reference).encoding != Encoding::bytes) return normalize_text(reference);
  std::string plain = normalize_text(text);
  const auto line_ends = static_cast<std::size_t>(ranges::count(plain, '\n'));
  return text.size() - plain.size() == line_ends ? plain : std::string(text);
}

void judge_run(const LoadedCase& loaded, const ProcessResult& result, Grade& grade) {
  const CaseHeader& header = loaded.header;
  if (result.ending != Ending::exited) {
    add_fault(grade, describe_ending(result));
  } else if (result.status != header.status) {
    add_fault(grade, snobol::format("{}, not {}", describe_ending(result), header.status));
  }
  // A runaway's output is cut to a size that is cheap to compare.
  const std::size_t compared = result.ending == Ending::exited ? result.output.size() : loaded.reference.size() + 4096;
  std::string expected = expected_output(loaded.reference, result.output);
  if (loaded.may_add_line_end && result.output.ends_with('\n') && !expected.ends_with('\n')) expected += '\n';
  const std::string diff =
      unified_diff(apply_masks(expected, header.masks), apply_masks(result.output.substr(0, compared), header.masks),
                   loaded.where.beside(".ref").string(), "output");
  if (!diff.empty()) add_fault(grade, "wrong output", diff);
  for (const std::string& text : header.error_texts) {
    if (result.errors.find(text) == std::string::npos) add_fault(grade, "standard error lacks '" + text + "'");
  }
}

void judge_files(const CaseHeader& header, const fs::path& folder, Grade& grade) {
  for (const ExpectedFile& file : header.files) {
    const std::optional<std::string> bytes = read_file(folder / file.name);
    if (!bytes) {
      add_fault(grade, "there is no file " + file.name);
    } else if (*bytes != file.bytes) {
      add_fault(grade, "wrong text in " + file.name, unified_diff(file.bytes, *bytes, "expected", file.name));
    }
  }
  for (const std::string& name : header.absent_files) {
    if (fs::exists(folder / name)) add_fault(grade, "there should be no file " + name);
  }
}

std::string show_errors(std::string_view errors) {
  if (errors.empty()) return {};
  std::string text = snobol::format("standard error:\n{}", errors.substr(0, most_error_bytes));
  if (errors.size() > most_error_bytes) text += "...";
  return text.ends_with('\n') ? text : text + '\n';
}

void run_and_judge(const Implementation& implementation, Grade& grade) {
  const LoadedCase loaded = load_case(grade.where);
  grade.sections = loaded.header.sections;
  grade.reason = reason_to_skip(loaded.header, implementation);
  if (!grade.reason.empty()) {
    grade.verdict = Verdict::skipped;
    return;
  }
  const ScratchFolder folder;
  furnish(folder, loaded);
  ProcessRequest request = request_for(loaded, implementation);
  request.folder = folder.path();
  const ProcessResult result = run_process(request);
  judge_run(loaded, result, grade);
  judge_files(loaded.header, folder.path(), grade);
  if (grade.verdict == Verdict::failed) grade.details += show_errors(result.errors);
}

}  // namespace

ProcessRequest request_for(const LoadedCase& loaded, const Implementation& implementation) {
  ProcessRequest request{.input = loaded.input, .time_limit = implementation.time_limit};
  if (implementation.command.empty()) {
    request.command = own_command(loaded, implementation);
  } else {
    request.command = foreign_command(loaded, implementation.command);
    request.input += loaded.data_after_end;  // Another implementation may have no -r.
  }
  if (!loaded.environment.empty()) {
    request.command.insert(request.command.begin(), loaded.environment.begin(), loaded.environment.end());
    request.command.insert(request.command.begin(), "env");
  }
  return request;
}

Grade grade_case(const Case& where, const Implementation& implementation) {
  const auto start = std::chrono::steady_clock::now();
  Grade grade{.where = where};
  try {
    run_and_judge(implementation, grade);
  } catch (const std::exception& error) {
    add_fault(grade, error.what());
  }
  grade.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return grade;
}

}  // namespace snobol::conformance
