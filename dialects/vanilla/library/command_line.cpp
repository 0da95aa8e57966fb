#include "dialects/vanilla/library/command_line.hpp"

#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/vanilla/library/file_names.hpp"
#include "dialects/vanilla/library/units.hpp"

namespace snobol::vanilla {
namespace {

constexpr std::string_view option_summary =
    "  /I=FILE   input, unit 5 (.IN)       /B    end-of-run messages to unit 6\n"
    "  /O=FILE   output, unit 6 (.OUT)     /C    no case folding\n"
    "  /L=FILE   listing (.LST)            /D    dump variables at the end\n"
    "  /E=FILE   error messages (.ERR)     /S    statistics at the end\n"
    "  /N=FILE   the file for unit N       /NX   compile without running\n"
    "  ;TEXT     text for &PARM            /H    this summary";

// A slash may be part of a path, so it ends a file's name only where it starts another option that names a file, or
// only switches.
std::size_t file_name_size(std::string_view text) {
  for (std::size_t slash = text.find('/', 1); slash != text.npos; slash = text.find('/', slash + 1)) {
    const std::string_view after = text.substr(slash + 1);
    const bool names_file = after.substr(0, after.find('/')).find('=') != text.npos;
    if (names_file || (!after.empty() && after.find_first_not_of("BCDS/") == text.npos)) return slash;
  }
  return text.size();
}

class OptionReader {
 public:
  OptionReader(Invocation& invocation, Policies& policies, engine::Host& host)
      : invocation_(invocation), policies_(policies), host_(host) {}

  void read(std::string_view word) {
    word_ = rest_ = word;
    if (!word.starts_with('/') && !word.starts_with('-')) refuse();
    while (!rest_.empty()) read_option();
  }

 private:
  [[noreturn]] void refuse() const {
    throw UsageError(snobol::format("Command line error: {}\nVanilla's options are\n{}", word_, option_summary));
  }

  char take() {
    if (rest_.empty()) refuse();
    const char letter = to_upper(rest_.front());
    rest_.remove_prefix(1);
    return letter;
  }

  // With no name, the file is named after the program.
  std::string take_file(std::string_view extension) {
    if (rest_.starts_with('=') || rest_.starts_with(':')) {
      rest_.remove_prefix(1);
    } else if (rest_.starts_with('/')) {
      return host_path(host_, without_extension(invocation_.program) + std::string(extension));
    }
    const std::string_view name = rest_.substr(0, file_name_size(rest_));
    rest_.remove_prefix(name.size());
    if (!name.empty()) return host_path(host_, name, extension);
    if (extension.empty()) refuse();
    return host_path(host_, without_extension(invocation_.program) + std::string(extension));
  }

  // The command writes these files, and knows no DOS devices.
  std::string take_report_file(std::string_view extension, std::string_view console) {
    std::string path = take_file(extension);
    const Device device = device_named(path);
    if (device == Device::none || path == "-") return path;
    return std::string(device == Device::console ? console : "/dev/null");
  }

  void read_unit() {
    int unit = 0;
    while (!rest_.empty() && is_digit(rest_.front()) && unit <= last_unit) unit = 10 * unit + (take() - '0');
    if (unit < 1 || unit > last_unit) refuse();
    invocation_.files[std::to_string(unit)] = take_file("");
  }

  void read_negation() {
    const char letter = take();
    if (letter == 'X') invocation_.execute = false;
    if (letter != 'X' && letter != 'P') refuse();
  }

  void read_option() {
    if (is_digit(rest_.front())) return read_unit();
    switch (take()) {
      case '/':
      case '-':
      case 'P': break;
      case 'I': invocation_.files["5"] = take_file(".IN"); break;
      case 'O': invocation_.files["6"] = take_file(".OUT"); break;
      case 'L': invocation_.listing = take_report_file(".LST", "-"); break;
      case 'E': invocation_.error_file = take_report_file(".ERR", ""); break;
      case 'B': apply_setting(policies_, snobol::format("{}=1", batch_policy)); break;
      case 'C': policies_.names.fold_case = false; break;
      case 'D': invocation_.dump = true; break;
      case 'S': invocation_.statistics = true; break;
      case 'N': read_negation(); break;
      case 'H':
        host_.open_standard(engine::Standard::output)->write(snobol::format("{}\n", option_summary));
        invocation_.execute = false;
        break;
      default: refuse();
    }
  }

  Invocation& invocation_;
  Policies& policies_;
  engine::Host& host_;
  std::string_view word_;
  std::string_view rest_;
};

void read_options(Invocation& invocation, Policies& policies, engine::Host& host) {
  OptionReader reader(invocation, policies, host);
  for (const std::string_view word : invocation.arguments) {
    const std::string_view options = word.substr(0, word.find(';'));
    if (!options.empty()) reader.read(options);
    if (options.size() != word.size()) return;
  }
}

// The program's own file as input means the lines after its END.
void check_input(Invocation& invocation, engine::Host& host) {
  const auto input = invocation.files.find("5");
  if (input == invocation.files.end() || device_named(input->second) != Device::none) return;
  if (input->second == invocation.program) {
    invocation.input_after_end = true;
    input->second = "NUL:";
  } else if (host.kind_of(host_path(host, input->second)) == engine::FileKind::missing) {
    throw UsageError(snobol::format("Cannot open file: {}", input->second));
  }
}

}  // namespace

void apply_command_line(Invocation& invocation, Policies& policies, engine::Host& host) {
  if (invocation.parameter.empty()) {
    invocation.parameter = ' ' + invocation.program;
    for (const std::string& word : invocation.arguments) invocation.parameter += ' ' + word;
  }
  std::string& program = invocation.program;
  if (device_named(program) == Device::console) program = "-";
  if (!program.empty() && program != "-" && host.kind_of(program) != engine::FileKind::file) {
    const std::string found = host_path(host, program, ".SNO");
    if (host.kind_of(found) == engine::FileKind::file) program = found;
  }
  read_options(invocation, policies, host);
  check_input(invocation, host);
}

}  // namespace snobol::vanilla
