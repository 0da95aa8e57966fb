// The reference as Markdown, for an editor's hover and the pages in docs/reference.
#pragma once

#include "tools/reference/reference.hpp"

namespace snobol::reference {

// The dialect's name is the language of the example's block.
std::string as_markdown(const Entry& entry, std::string_view dialect_name);

std::string markdown_page(const Reference& reference);

// `lines` ends with a line end.
std::string fenced_block(std::string_view language, std::string_view lines);

}  // namespace snobol::reference
