// Warnings about variables. Any name is a variable, and starts out null, so a slip in one is never an error.
#include "common/text/format.hpp"
#include "tools/check/analysis.hpp"
#include "tools/check/habits.hpp"

namespace snobol::check {
namespace {

// A front end may make up names, which no program can write.
bool is_written_name(std::string_view name) {
  return !name.empty() && (is_name_part(name.front()) || name.front() == '%');
}

// By custom these are left unset, to stand for the null string.
bool means_null(std::string_view name) { return is_among(name, {"NULL", "NUL", "NIL", "EMPTY", "EPSILON", "NOTHING"}); }

bool is_function_name(const Analysis& analysis, const std::string& name) {
  return analysis.language.function(name) != nullptr || analysis.survey.definitions.contains(name);
}

// The variable of a defined function is set in its body, where a bracket may well be joined to it.
bool check_bracket(Analysis& analysis, const std::string& name, const Mention& read) {
  const Position position = read.node->position;
  const std::string_view text = text_from(analysis.program.files, position);
  const std::string_view rest = text.substr(leading_name(text).size());
  if (rest.empty() || !is_blank(rest.front()) || !trim_left(rest).starts_with('(') || !is_function_name(analysis, name))
    return false;
  const auto definition = analysis.survey.definitions.find(name);
  if (definition == analysis.survey.definitions.end()) {
    if (analysis.may_have_value(name) || analysis.is_output(name)) return false;
  } else if (const auto writes = analysis.survey.writes.find(name); writes != analysis.survey.writes.end()) {
    const std::size_t statement = read.statement;
    const auto entry = analysis.survey.labels.find(definition->second.entry);
    const bool may_be_in_body = entry == analysis.survey.labels.end() ||
                                (statement >= entry->second && statement <= writes->second.back().statement &&
                                 statement != writes->second.front().statement);
    if (may_be_in_body) return false;
  }
  analysis.warn(kind::blank_before_bracket, position,
                snobol::format("{} is not called here, but read as a variable", name),
                snobol::format("a call has no blank before its bracket: {}(...)", name));
  return true;
}

// False unless the name is special in another dialect.
bool check_foreign_name(Analysis& analysis, const std::string& name, Position position, bool is_read) {
  // A dialect may protect a built-in pattern by watching its variable, which then looks like an output.
  const auto is_tied = [&](const Language& other) {
    return (is_read ? other.words().inputs : other.words().outputs).contains(name) &&
           (is_read || !other.words().with_values.contains(name));
  };
  const std::string owners = analysis.neighbours.names_of_those(is_tied);
  if (!owners.empty()) {
    analysis.warn(kind::foreign_name, position,
                  snobol::format("{} {} only in {}", name, is_read ? "reads input" : "writes output", owners),
                  [&] { return is_read ? how_to_read(analysis.language) : how_to_write(analysis.language); });
    return true;
  }
  const std::string givers = analysis.neighbours.names_of_those(
      [&](const Language& other) { return other.words().with_values.contains(name); });
  if (!is_read || givers.empty()) return false;
  analysis.warn(kind::foreign_name, position, snobol::format("{} has a value of its own only in {}", name, givers),
                [] { return "here it is the null string until the program sets it"; });
  return true;
}

// Names that differ only in their digits, such as LINE1 and LINE2, are a series and no slip.
bool is_series(std::string_view one, std::string_view other) {
  const auto stem = [](std::string_view name) { return name.substr(0, name.find_last_not_of("0123456789") + 1); };
  return stem(one) == stem(other);
}

// A letter more at either end mostly makes a name of its own, as with WORD and WORDS.
bool is_extension(std::string_view name, std::string_view other) {
  return name.find(other) != std::string_view::npos || other.find(name) != std::string_view::npos;
}

NearestName nearest_variable(Analysis& analysis, const std::string& name, bool is_read) {
  const engine::Vocabulary& words = analysis.language.words();
  NearestName nearest(name);
  nearest.among(is_read ? words.inputs : words.outputs);
  if (!analysis.may_search()) return nearest;
  for (const auto& [other, mentions] : is_read ? analysis.survey.writes : analysis.survey.reads) {
    if (is_written_name(other) && !is_series(name, other)) nearest.consider(other);
  }
  if (is_read) nearest.among(words.with_values).among(analysis.survey.possible_variables);
  return nearest;
}

// Where its warnings are turned off, a name waits for its next mention.
bool is_wanted_at(const Analysis& analysis, Position position) {
  return analysis.is_wanted(kind::unset_variable, position) || analysis.is_wanted(kind::unquoted_number, position) ||
         analysis.is_wanted(kind::foreign_name, position);
}

// A file that is meant to be included may test a switch which the including program sets.
bool is_only_tested(const Analysis& analysis, const std::string& name) {
  const std::vector<Mention>& reads = analysis.survey.reads.at(name);
  return std::all_of(reads.begin(), reads.end(), [&](const Mention& read) {
    return has_node(analysis.program.statements[read.statement], [&](const core::Expression& node) {
      if (node.operands.size() != 1 || &node.operands.front() != read.node) return false;
      const engine::KnownFunction* function = analysis.unchanged_builtin(node);
      return function != nullptr &&
             (function->operation == core::Operation::identical || function->operation == core::Operation::different);
    });
  });
}

std::string hint_for_unset(const Analysis& analysis, const std::string& name, const Mention& read) {
  const Language& language = analysis.language;
  if (language.words().keywords.contains(name)) return snobol::format("did you mean the keyword &{}?", name);
  if (analysis.is_label(name) && !language.style().goto_mark.empty()) {
    return snobol::format("it is a label; to go there, write {}", language.jump("", name));
  }
  const std::string_view text = text_from(analysis.program.files, read.node->position);
  const std::string_view written = leading_name(text);
  if (language.style().has_subscripts && text.find_first_of("<[") == written.size()) return how_to_make_array(name);
  const std::optional<core::Expression>& subject = analysis.program.statements[read.statement].subject;
  if (subject && &*subject == read.node) return "so it is the null string";
  return "so it is the null string; if the word itself is meant, put it in quotes: " + language.literal(written);
}

void check_unset(Analysis& analysis, const std::string& name, const Mention& read) {
  const Position position = read.node->position;
  if (is_numeral(name)) {
    return analysis.warn(kind::unquoted_number, position, snobol::format("{} is a name here, and has no value", name),
                         [&] { return "a number is written in quotes: " + analysis.language.literal(name); });
  }
  if (check_foreign_name(analysis, name, position, true) || means_null(name)) return;
  if (!analysis.is_wanted(kind::unset_variable, position)) return;
  const NearestName nearest = nearest_variable(analysis, name, true);
  if (analysis.survey.computes_writes && (nearest.name().empty() || is_series(name, nearest.name()))) return;
  if (nearest.name().empty() && is_only_tested(analysis, name)) return;
  analysis.warn(kind::unset_variable, position, snobol::format("{} is never given a value", name),
                [&] { return nearest.name().empty() ? hint_for_unset(analysis, name, read) : nearest.question(); });
}

void check_unread(Analysis& analysis, const std::string& name, const std::vector<Mention>& writes) {
  const Position position = writes.front().node->position;
  if (check_foreign_name(analysis, name, position, false) || !analysis.is_wanted(kind::misspelt_variable, position))
    return;
  const engine::Vocabulary& words = analysis.language.words();
  if (words.keywords.contains(name) && is_among(name, {"ANCHOR", "TRIM", "FULLSCAN", "STLIMIT", "ERRLIMIT"})) {
    return analysis.warn(kind::misspelt_variable, position, snobol::format("{} is given a value, but never read", name),
                         [&] { return snobol::format("did you mean the keyword &{}?", name); });
  }
  const NearestName nearest = nearest_variable(analysis, name, false);
  if (nearest.name().empty()) return;
  if (!analysis.is_output(nearest.name())) {
    const bool is_close =
        name.size() > 3 && spelling_distance(name, nearest.name()) == 1 && !is_extension(name, nearest.name());
    if (!is_close || writes.size() > 1 || analysis.survey.computes_reads || !analysis.may_have_value(nearest.name()))
      return;
  }
  analysis.warn(kind::misspelt_variable, position, snobol::format("{} is given a value, but never read", name),
                [&] { return nearest.question(); });
}

}  // namespace

void check_variables(Analysis& analysis) {
  const Survey& survey = analysis.survey;
  for (const auto& [name, reads] : survey.reads) {
    const bool is_unset = is_written_name(name) && !analysis.may_have_value(name) && !analysis.is_output(name);
    bool is_told = !is_unset;
    for (const Mention& read : reads) {
      if (analysis.is_settled(read.statement) || check_bracket(analysis, name, read)) continue;
      if (is_told || !is_wanted_at(analysis, read.node->position)) continue;
      check_unset(analysis, name, read);
      is_told = true;
    }
  }
  for (const auto& [name, writes] : survey.writes) {
    const bool is_used = survey.reads.contains(name) || survey.possible_variables.contains(name) ||
                         analysis.is_output(name) || analysis.language.function(name) != nullptr;
    if (is_written_name(name) && !is_used && !analysis.is_settled(writes.front().statement))
      check_unread(analysis, name, writes);
  }
}

}  // namespace snobol::check
