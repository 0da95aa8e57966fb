// Whether a program is really in another dialect.
//
// That another parser accepts it is no evidence: the oldest ones take almost any text for names. The program must also
// use that dialect's own goto, input or output, and have far fewer misfits there than here.
#pragma once

#include "tools/check/language.hpp"

namespace snobol::check {

bool is_foreign(std::string_view warning);  // Whether one of this name says that something belongs to another dialect.
bool is_misfit(const Diagnostic& diagnostic);  // An error, or such a warning.
std::size_t count_misfits(const Diagnostics& diagnostics);

// A hint that names the dialects which fit best; empty if there is no evidence for any.
std::string describe_better_dialects(Neighbours& neighbours, const std::shared_ptr<const SourceFile>& source,
                                     const ParseOptions& options, std::size_t misfits_here);

}  // namespace snobol::check
