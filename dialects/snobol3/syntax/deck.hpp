// Compiles a deck of cards to the core program.
#pragma once

#include "common/dialect/dialect.hpp"

namespace snobol::snobol3 {

// The program's attachment: what its run needs to know of the compilation.
struct DeckFacts {
  char quote = '"';
  double compile_milliseconds = 0;
};

Parsed compile_deck(std::shared_ptr<const SourceFile> source, const ParseOptions& options);

}  // namespace snobol::snobol3
