// All that is known of one program at one moment: its files, its diagnostics, and where each name stands. Nothing here
// knows the protocol.
#pragma once

#include <optional>

#include "common/dialect/dialect.hpp"
#include "tools/lsp/text.hpp"

namespace snobol::lsp {

struct File {
  std::string path = {};  // As normal_path spells it.
  std::string uri = {};   // Empty if no editor could open it.
  Text text = Text();
};

struct Site {
  std::size_t file = 0;  // An index into Analysis::files.
  Span span = {};
};

enum class Role : std::uint8_t { label, function, variable };

// One appearance of a name in the text.
struct Mention {
  Role role = Role::label;
  std::string name = {};  // As the engine knows it.
  Site site = {};
  bool defines = false;
  // These describe a definition.
  std::string detail = {};   // A function's prototype.
  std::string entry = {};    // The label where a function's body starts.
  std::string comment = {};  // The lines just above it.
};

struct Analysis {
  const Dialect* dialect = nullptr;
  Policies policies = {};
  std::vector<File> files = {};  // The program's own, and then those that it includes.
  Parsed parsed = {};
  std::vector<Mention> mentions = {};  // In the order of their sites.

  // Where the lines of one of the program's SourceFiles lie. A control line may have renumbered them.
  struct Origin {
    std::size_t file = 0;
    std::ptrdiff_t line_shift = 0;
  };
  std::vector<Origin> origins = {};

  // Fills in `origins` and `mentions` from `files` and `parsed`.
  void index();

  // The site is empty. Nothing if the position is no place.
  std::optional<Site> site_of(Position position) const;

  std::optional<std::size_t> find_file(const std::string& path) const;
  const Mention* mention_at(std::size_t file, Place place) const;
  std::vector<const Mention*> mentions_of(Role role, std::string_view name) const;
  std::vector<const Mention*> definitions_of(Role role, std::string_view name) const;
};

}  // namespace snobol::lsp
