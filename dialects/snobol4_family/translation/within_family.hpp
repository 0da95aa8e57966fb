// The steps of explaining a program to another member of the family. Nearly all of it passes as it is: these find what
// the shared rewrites must be told, make up for what the two descriptions say is different, and report the rest.
#pragma once

#include <map>
#include <set>
#include <string>

#include "dialects/snobol4_family/translation/support.hpp"

namespace snobol::snobol4_family {

// A draft, with what the steps know of its source.
struct FamilyDraft {
  translation::Draft& draft;
  const Member& member;
  const translation::Abilities& own;             // The source's, as draft.abilities are the target's.
  std::map<std::string, Position> defined = {};  // The functions, types and fields that the program defines.
  std::set<std::string> keywords = {};           // Those that it mentions.
  std::string error_variable = {};               // What the source's is called by now.
  bool compiles_text = false;                    // So names and keywords may be used out of sight.

  bool source_has(const std::string& function) const;
  bool target_has(const std::string& function) const;

  // Whether this is a call of the source's own function of that name.
  bool calls(const core::Expression& node, std::string_view function) const;

  // The shared operation that a call stands for; none for any other call.
  core::Operation operation_of(const core::Expression& call) const;
};

void rename_reserved_names(FamilyDraft& family);  // reserved_names.cpp
void explain_definitions(FamilyDraft& family);    // calls.cpp
void check_fences(FamilyDraft& family);           // fences.cpp
void explain_keywords(FamilyDraft& family);       // keywords.cpp
void keep_family_records(FamilyDraft& family);    // records.cpp
void explain_calls(FamilyDraft& family);          // calls.cpp

// The length of the records of each variable that reads or writes; 0 for lines.
struct RecordLengths {
  std::map<std::string, std::int64_t> inputs;
  std::map<std::string, std::int64_t> outputs;
};

// Gives the calls of INPUT and OUTPUT the target's arguments (associations.cpp).
RecordLengths explain_associations(FamilyDraft& family);

// The record that a target is asked to use for a line. One as long as this in a source is taken to stand for a line.
constexpr std::int64_t line_record = 1000;

// The names in a prototype, such as 'PAIR(HEAD,TAIL)'.
std::vector<std::string> prototype_names(std::string_view prototype);

}  // namespace snobol::snobol4_family
