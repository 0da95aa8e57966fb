// Gives a draft the routines that depend only on the target.
#include <range/v3/algorithm/count.hpp>

#include "common/translation/internal/settings.hpp"
#include "tools/translate/rewrites/rewrites.hpp"
#include "tools/translate/routines.hpp"

namespace snobol::translation {
namespace {

// Line ends keep their places, and get their stand-ins later.
std::string quotable_alphabet(const Draft& draft) {
  std::string alphabet;
  for (int code = 0; code < 256; ++code) {
    const auto character = static_cast<char>(code);
    const bool stays = character == '\n' || character == '\r' || draft.printer.can_quote({&character, 1});
    alphabet += stays ? character : '\r';
  }
  return alphabet;
}

}  // namespace

// The target's own come after the shared ones, and so replace them.
void add_libraries(Draft& draft) {
  draft.add_routines(routines::verbs);
  draft.add_routines(routines::patterns);
  add_routines(draft, routines::operations,
               {{"has_alphabet", ranges::count(draft.abilities.keywords, "ALPHABET") != 0},
                {"alphabet", quotable_alphabet(draft)}});
  add_routines(draft, routines::cells, {{"names_are_cut", draft.target.names.significant != 0}});
  draft.add_routines(draft.printer.library());
  add_routines(draft, routines::files,
               {{"writes_whole_lines", draft.provides("#PUT_WHOLE_LINE")},
                {"writes_whole_files", draft.provides("#WRITE_FILE")}});
}

}  // namespace snobol::translation
