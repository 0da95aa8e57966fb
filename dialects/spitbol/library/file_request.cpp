#include "dialects/spitbol/library/file_request.hpp"

#include <charconv>

#include "common/internal/sizes.hpp"
#include "common/text/characters.hpp"

namespace snobol::spitbol {
namespace {

// Those about buffers, sharing and inheriting are accepted and not needed.
bool apply_option(FileRequest& request, char letter, std::optional<std::size_t> number) {
  const bool needs_number = std::string_view("BFLQR").find(letter) != std::string_view::npos;
  if (needs_number != number.has_value()) return false;
  switch (letter) {
    case 'A': request.appends = true; break;
    case 'U': request.updates = true; break;
    case 'W': request.is_unbuffered = true; break;
    case 'F': request.descriptor = number; break;
    case 'C':
    case 'L':
    case 'Q':
    case 'R':
      request.record = number.value_or(1);
      request.is_raw = letter != 'L';
      return request.record != 0;
    default: return std::string_view("BISXY").find(letter) != std::string_view::npos;
  }
  return true;
}

bool apply_options(FileRequest& request, std::string_view options) {
  const auto skip_separators = [&] {
    options.remove_prefix(std::min(options.size(), options.find_first_not_of(" \t,[]")));
  };
  for (skip_separators(); !options.empty(); skip_separators()) {
    if (options.size() < 2 || options.front() != '-') return false;
    const char letter = to_upper(options[1]);
    std::uint64_t number = 0;
    const auto [end, error] = std::from_chars(options.data() + 2, options.data() + options.size(), number);
    options.remove_prefix(static_cast<std::size_t>(end - options.data()));
    if (letter == 'S') options.remove_prefix(std::min(options.size(), options.find_first_of(" ,]")));
    if (!apply_option(request, letter, error == std::errc() ? std::optional(to_size(number)) : std::nullopt))
      return false;
  }
  return true;
}

}  // namespace

// A command follows an exclamation mark, between two of any one character.
std::optional<FileRequest> read_request(std::string_view text) {
  FileRequest request{.is_command = text.size() > 1 && text.front() == '!'};
  std::size_t end = std::string_view::npos;
  if (request.is_command) {
    end = text.find(text[1], 2);
    request.path = text.substr(2, end - 2);
    if (end != std::string_view::npos) ++end;
  } else {
    end = text.ends_with(']')                                            ? text.rfind('[')
          : text.size() > 1 && text.front() == '-' && is_letter(text[1]) ? 0
                                                                         : text.find(' ');
    request.path = trim(text.substr(0, end));
  }
  if (end != std::string_view::npos && !apply_options(request, text.substr(end))) return std::nullopt;
  return request;
}

}  // namespace snobol::spitbol
