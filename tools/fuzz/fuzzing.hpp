// What the fuzz targets share. Programs reach only a host that is all in memory.
#pragma once

#include <cstdint>
#include <string_view>

#include "dialects/built_in.hpp"
#include "engine/public/memory_host.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace snobol::fuzzing {

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

// Takes the text's first byte, and chooses a dialect by it: the digits count from the first.
inline const Dialect& take_dialect(std::string_view& text) {
  const DialectRegistry dialects = built_in_dialects();
  const std::size_t choice = text.empty() ? 0 : static_cast<unsigned char>(text.front() - '0');
  text.remove_prefix(text.empty() ? 0 : 1);
  return *dialects.all()[choice % dialects.all().size()];
}

inline Parsed parse_text(const Dialect& dialect, std::string_view text, bool thorough = false) {
  ParseOptions options{.policies = dialect.policies(), .pedantic = thorough, .listing = thorough};
  options.read_file = [&](const std::string& path) {
    return path == "self" ? std::optional<std::string>(text) : std::nullopt;
  };
  return dialect.parse(std::make_shared<const SourceFile>("fuzz", text), options);
}

}  // namespace snobol::fuzzing
