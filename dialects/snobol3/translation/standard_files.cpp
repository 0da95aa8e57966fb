// The card reader, the printer and the punch, and the choice of how a program's other files are explained.
#include "common/text/characters.hpp"
#include "common/translation/internal/settings.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/translation/explanation.hpp"
#include "dialects/snobol3/translation/routines.hpp"

namespace snobol::snobol3::explanation {

std::string_view standard_file(std::string_view function) {
  return function == "READ" ? "SYSPIT" : function == "PRINT" ? "SYSPOT" : function == "PUNCH" ? "SYSPPT" : "";
}

bool is_standard_file(std::string_view name) {
  const std::string file = upper_case(trim_right(name));
  return file == "SYSPIT" || file == "SYSPOT" || file == "SYSPPT";
}

Association standard_association(std::string_view file) {
  if (file == "SYSPIT") return {.variable = "SYSPIT", .reader = "#READ_LINE"};
  return {.variable = std::string(file), .writer = file == "SYSPOT" ? "#WRITE_LINE" : "#PUNCH"};
}

void add_standard_files(Draft& draft, bool backspaces) {
  const std::int64_t card = draft.source.own_value(own_policy::punch_record);
  add_routines(draft, routines::standard_files,
               {{"folds_cards", card != 0}, {"card_length", card}, {"backspaces", backspaces}});
}

// A target that pads the lines that it reads can't tell which trailing blanks were there.
void warn_of_lost_fill(Draft& draft, Position position) {
  if (!draft.target.input_output.pads_input || draft.source.own_value(own_policy::file_record) == 0) return;
  draft.warn("input-records", position,
             draft.target_name + " reads this tape back without the blanks that fill its records out to whole words");
}

void expect_input(Draft& draft) {
  draft.associations = {standard_association("SYSPIT"), standard_association("SYSPOT"), standard_association("SYSPPT")};
  std::set<std::string> read;
  visit_nodes(draft.program, [&](Expression& node) {
    if (primitive_called(draft, node) == "READ" && node.operands.front().kind == Kind::string)
      read.insert(draft.source.names.canonical(node.operands.front().text));
  });
  for (const std::string& name : read) draft.associations.push_back({.variable = name, .reader = "#TAKE"});
}

void explain_input_output(Draft& draft, char quote) {
  draft.second_end_is_error = true;
  if (draft.source.own_value(own_policy::carriage_control) != 0)
    draft.warn("output-records", draft.program.end.position, "the translation prints no carriage control");
  draft.embed_data(/*input_follows=*/false);
  if (!explain_plain_files(draft)) return explain_tied_names(draft, quote);
  add_standard_files(draft, /*backspaces=*/false);
}

}  // namespace snobol::snobol3::explanation
