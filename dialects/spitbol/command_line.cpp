#include "dialects/spitbol/command_line.hpp"

#include "common/policy/settings.hpp"
#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "engine/public/host.hpp"

namespace snobol::spitbol {
namespace {

constexpr std::string_view no_save_files = "save files and load modules are not supported; run the program's source";

bool is_any_of(char letter, std::string_view letters) { return letters.find(letter) != std::string_view::npos; }

}  // namespace

// Sizes, listings and statistics are accepted and not needed.
std::optional<std::vector<std::string>> explain_option(std::string_view word) {
  using Words = std::vector<std::string>;
  const char letter = word[1];
  const std::size_t sign = word.find_first_of("=:");
  const std::string_view path = sign == std::string_view::npos ? "" : word.substr(sign + 1);
  if (is_digit(letter) && !path.empty()) return Words{snobol::format("--file={}={}", word.substr(1, sign - 1), path)};
  if (letter == 'T' && sign == 2) return Words{snobol::format("--file=TERMINAL={}", path)};
  if (letter == 'o' && sign == 2) return Words{snobol::format("--listing={}", path)};
  if (word == "-y" || word == "-w") throw UsageError(std::string(no_save_files));
  const bool has_size = word.size() > 2 && is_digit(word[2]) && is_any_of(letter, "dgimst");
  if (has_size || (word.size() == 2 && is_any_of(letter, "acelpzF"))) return Words{};
  return std::nullopt;
}

void complete_invocation(Invocation& invocation, engine::Host& host) {
  std::string& program = invocation.program;
  if (program.ends_with(".spx")) throw UsageError(std::string(no_save_files));
  for (const char* extension : {".sbl", ".spt"}) {
    const bool is_missing = program != "-" && host.kind_of(program) == engine::FileKind::missing;
    if (is_missing && host.kind_of(program + extension) == engine::FileKind::file) program += extension;
  }
  if (const auto folder = host.environment("SNOLIB")) invocation.include_folders.push_back(*folder);
}

}  // namespace snobol::spitbol
