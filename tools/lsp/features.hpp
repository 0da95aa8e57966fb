// The answers to an editor's questions about one file, in bytes and plain structures. Each has a source file of its
// own.
#pragma once

#include "tools/lsp/workspace.hpp"

namespace snobol::lsp {

struct Problem {
  Span span = {};
  Severity severity = Severity::error;
  std::string message = {};  // With any hint on a line of its own.
  std::string kind = {};
  std::optional<Site> elsewhere = {};  // Its true place, if that is in an included file.
};

std::vector<Problem> problems_in(const View& view);

struct Hover {
  Span span = {};
  std::string markdown = {};
};

std::optional<Hover> hover_at(const View& view, Place place);

enum class ChoiceKind : std::uint8_t { label, function, variable, keyword };

struct Choice {
  ChoiceKind kind = ChoiceKind::variable;
  std::string text = {};
  std::string detail = {};
  std::string markdown = {};
};

struct Completion {
  Span replaced = {};
  std::vector<Choice> choices = {};
};

Completion completion_at(const View& view, Place place);

// From the place where a function is defined, this leads on to its body.
std::vector<Site> definitions_at(const View& view, Place place);
std::vector<Site> references_at(const View& view, Place place, bool with_definitions);

// The definitions of labels and functions in this file.
std::vector<const Mention*> outline_of(const View& view);

struct Edit {
  Span span = {};
  std::string replacement = {};
};

// One for each line that `snobol fmt` would change. Throws std::runtime_error, with the reason, if it would refuse.
std::vector<Edit> formatting_edits(const View& view, const ParseOptions& options);

}  // namespace snobol::lsp
