// Between a command line and its words, by the shell's quoting rules. Nothing is expanded.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace snobol::conformance {

// Throws std::runtime_error for a quote that isn't closed.
std::vector<std::string> split_words(std::string_view line);

// Removes one word from the front of `rest`, and gives it without its quotes.
std::string take_word(std::string_view& rest);

// The words with blanks between them, each quoted if the shell would otherwise change it.
std::string join_words(const std::vector<std::string>& words);

}  // namespace snobol::conformance
