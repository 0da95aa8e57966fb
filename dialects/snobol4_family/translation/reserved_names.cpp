// Gives new names to what another member of the family can't spell or keeps for itself. In SNOBOL4 names are also
// written as strings, so those are changed too, and a computed one that may be among them is looked up at run time.
#include <array>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/count.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "dialects/snobol4_family/translation/expression_printer.hpp"
#include "dialects/snobol4_family/translation/routines.hpp"
#include "dialects/snobol4_family/translation/within_family.hpp"

namespace snobol::snobol4_family {
namespace reserved_names {

using namespace translation;

// What a string stands for. A function goes by the name of its variable.
enum class Spelling : std::uint8_t { variable, label, prototype };

struct NameArgument {
  std::string_view function;
  std::size_t place;
  Spelling spelling = Spelling::variable;
};

constexpr auto name_arguments = std::to_array<NameArgument>({
    {"APPLY", 0},
    {"ARG", 0},
    {"DATA", 0, Spelling::prototype},
    {"DEFINE", 0, Spelling::prototype},
    {"DEFINE", 1, Spelling::label},
    {"DETACH", 0},
    {"FUNCTION", 0},
    {"INPUT", 0},
    {"LABEL", 0, Spelling::label},
    {"LOCAL", 0},
    {"OPSYN", 0},
    {"OPSYN", 1},
    {"OUTPUT", 0},
    {"RSORT", 1},
    {"SETEXIT", 0, Spelling::label},
    {"SORT", 1},
    {"STOPTR", 0},
    {"TRACE", 0},
    {"TRACE", 3},
    {"UNLOAD", 0},
    {"VALUE", 0},
});

bool is_beyond_ascii(char character) { return static_cast<unsigned char>(character) > '\x7F'; }

bool is_name_character(char character) {
  return is_alphanumeric(character) || character == '.' || character == '_' || is_beyond_ascii(character);
}

class Renamer {
 public:
  explicit Renamer(FamilyDraft& family) : family_(family), draft_(family.draft) {}

  void rename() {
    gather_names();
    gather_quoted_words();
    for (const auto& [name, position] : variables_) plan_variable(name, position);
    for (const auto& [name, position] : functions_) plan_function(name, position);
    for (const auto& [name, position] : labels_) plan_label(name, position);
    plan_error_variables();
    if (new_variables_.empty() && new_labels_.empty()) return;
    keep_first_meanings();
    for_each_spelling([&](Expression& text, Spelling spelling) { respell(text, spelling); });
    for (Statement& statement : draft_.program.statements) rename_in(statement);
    write_look_up("#NEW_NAME", "name", new_variables_);
    write_look_up("#NEW_LABEL", "label", new_labels_);
  }

 private:
  using Places = std::map<std::string, Position>;
  using NewNames = std::map<std::string, std::string>;

  // Each expression whose value is taken for a name, or for several.
  void for_each_spelling(const std::function<void(Expression&, Spelling)>& visit) {
    for (Statement& statement : draft_.program.statements) {
      visit_names(statement, [&](Expression& name, Role role) {
        if (name.kind != Kind::variable)
          visit(name.operands.front(), role == Role::label ? Spelling::label : Spelling::variable);
      });
      visit_nodes(statement, [&](Expression& node) {
        if (node.kind != Kind::call) return;
        for (const NameArgument& argument : name_arguments) {
          if (family_.calls(node, argument.function) && argument.place < node.operands.size())
            visit(node.operands[argument.place], argument.spelling);
        }
      });
    }
  }

  void gather_names() {
    for (Statement& statement : draft_.program.statements) {
      if (!statement.label.empty()) labels_.emplace(statement.label, statement.position);
      visit_names(statement, [&](const Expression& name, Role role) {
        if (name.kind != Kind::variable || !is_programs(name.text)) return;
        (role == Role::label ? labels_ : variables_).emplace(name.text, name.position);
        if (role == Role::store || role == Role::update) assigned_.insert(name.text);
      });
      visit_nodes(statement, [&](const Expression& node) { note_call(node); });
    }
    functions_.insert(family_.defined.begin(), family_.defined.end());
  }

  void note_call(const Expression& call) {
    if (call.kind != Kind::call) return;
    functions_.emplace(call.text, call.position);
    if ((call.text != "DEFINE" && call.text != "DATA") || call.operands.empty()) return;
    const std::vector<std::string> names = prototype_names(written_name(draft_, call.operands.front()).value_or(""));
    if (call.text == "DATA") return names.empty() ? void() : void(types_.insert(names.front()));
    for (const std::string& name : names) {
      variables_.emplace(name, call.position);
      assigned_.insert(name);
      draft_.speller.reserve(name);
    }
  }

  // The words in strings that aren't plainly names, from which the program may still make a name.
  void gather_quoted_words() {
    std::set<const Expression*> plain;
    for_each_spelling([&](const Expression& text, Spelling /*spelling*/) {
      if (written_name(draft_, text)) core::for_each_node(text, [&](const Expression& part) { plain.insert(&part); });
    });
    for (const Statement& statement : draft_.program.statements) {
      contains(statement, [&](const Expression& node) {
        if (node.kind == Kind::string && !plain.contains(&node)) note_words(node.text);
        return false;
      });
    }
  }

  void note_words(std::string_view text) {
    std::string word;
    for (const char character : draft_.source.names.canonical(text) + ' ') {
      if (is_name_character(character)) {
        word += character;
      } else if (!word.empty()) {
        quoted_.insert(std::exchange(word, {}));
      }
    }
  }

  // Text that is compiled later can't be changed.
  bool is_hidden(const std::string& name) const { return family_.compiles_text && quoted_.contains(name); }

  // A function starts at the label of its name, so the two change together.
  void give_new_name(NewNames& names, const std::string& name, const std::string& spelling) {
    names[name] = spelling;
    if (family_.defined.contains(name)) new_variables_[name] = new_labels_[name] = spelling;
  }
  void give_new_name(NewNames& names, const std::string& name) {
    give_new_name(names, name, draft_.speller.spell("#=" + name));
  }

  void force_new_name(NewNames& names, const std::string& name, Position position) {
    give_new_name(names, name);
    if (!is_hidden(name) && !types_.contains(name)) return;
    draft_.warn(
        "names", position,
        snobol::format("{} is called {} in {}, but not where it is text", name, names[name], draft_.target_name));
  }

  void plan_variable(const std::string& name, Position position) {
    if (ranges::any_of(name, is_beyond_ascii)) return force_new_name(new_variables_, name, position);
    const bool is_protected = draft_.abilities.protects_patterns && assigned_.contains(name) &&
                              ranges::count(pattern_variables, name, &NamedOperation::name) != 0;
    if (!is_protected) return;
    if (!is_hidden(name)) return give_new_name(new_variables_, name);
    draft_.warn("names", position,
                snobol::format("some systems for {} don't let {} be changed", draft_.target_name, name));
  }

  void plan_function(const std::string& name, Position position) {
    if (ranges::any_of(name, is_beyond_ascii)) return force_new_name(new_variables_, name, position);
    const bool is_defined = family_.defined.contains(name);
    if (is_defined && family_.source_has(name) && !family_.target_has(name))
      draft_.assume("definitions", snobol::format("{} isn't called before the program gives it a new meaning", name));
    // A field that is called VALUE shares the name with the function, and no routine needs it.
    if (!family_.target_has(name) || name == "VALUE" || (!is_defined && family_.source_has(name))) return;
    const bool is_transfer = name == "INPUT" || name == "OUTPUT";
    if (!is_hidden(name) && !is_transfer && !types_.contains(name)) return give_new_name(new_variables_, name);
    draft_.warn(
        "names", position,
        snobol::format("{} has a function {} of its own, which the translation may use and some systems protect",
                       draft_.target_name, name));
  }

  void plan_label(const std::string& name, Position position) {
    if (ranges::any_of(name, is_beyond_ascii) ||
        ranges::count(draft_.target.calls.labels, name, &ReservedLabel::name) != 0)
      force_new_name(new_labels_, name, position);
  }

  // Every member has a variable that writes to standard error, on unit 7.
  void plan_error_variables() {
    const std::string own(family_.own.error_variable);
    const std::string other(draft_.abilities.error_variable);
    if (own == other) return;
    const auto is_used = [&](const std::string& name) { return variables_.contains(name) || quoted_.contains(name); };
    if (is_hidden(own) || is_hidden(other)) {
      const auto name_of = [](const std::string& name) { return operate(Operation::name_of, core::variable(name)); };
      if (is_used(other)) draft_.setup.push_back(evaluation(core::call("!DETACH", {name_of(other)})));
      if (is_used(own)) draft_.setup.push_back(evaluation(core::call("!OUTPUT", {name_of(own), core::integer(7)})));
      return;
    }
    if (is_used(other)) give_new_name(new_variables_, other);
    if (is_used(own)) give_new_name(new_variables_, own, family_.error_variable = other);
  }

  // What was built in is still there until the program changes it.
  void keep_first_meanings() {
    for (const auto& [name, spelling] : new_variables_) {
      if (variables_.contains(name) && ranges::count(pattern_variables, name, &NamedOperation::name) != 0)
        draft_.setup.push_back(assignment(core::variable(spelling), core::keyword(name)));
      if (functions_.contains(name) && family_.source_has(name) && family_.target_has(name))
        draft_.setup.push_back(evaluation(core::call("!OPSYN", {core::string(spelling), core::string(name)})));
    }
  }

  static void rename(std::string& name, const NewNames& names) {
    if (const auto found = names.find(name); found != names.end()) name = found->second;
  }

  void respell(Expression& text, Spelling spelling) {
    const NewNames& names = spelling == Spelling::label ? new_labels_ : new_variables_;
    if (text.is(Operation::name_of)) {
      Expression& name = text.operands.front();
      if (spelling == Spelling::label && name.kind == Kind::variable && names.contains(name.text))
        replace(text, core::string(names.at(name.text)));
      return;
    }
    if (const std::optional<std::string> written = written_name(draft_, text)) {
      std::string changed = *written;
      if (spelling == Spelling::prototype) changed = respelled_prototype(changed);
      rename(changed, names);
      if (changed != *written) replace(text, core::string(changed));
    } else if (spelling != Spelling::prototype && may_need_look_up(text, spelling)) {
      replace(text, verb(spelling == Spelling::label ? "NEW_LABEL" : "NEW_NAME", text));
    }
  }

  std::string respelled_prototype(std::string_view prototype) const {
    std::string changed;
    while (!prototype.empty()) {
      std::string name(prototype.substr(0, prototype.find_first_of("(,)")));
      const std::string_view sign = prototype.substr(name.size(), 1);
      prototype.remove_prefix(name.size() + sign.size());
      rename(name, new_variables_);
      (changed += name) += sign;
    }
    return changed;
  }

  // A label may well come from the data, but a variable that does is seldom meant to be one of the program's.
  bool may_need_look_up(const Expression& text, Spelling spelling) {
    if (spelling == Spelling::label) return !new_labels_.empty() && !is_call(text, "#NEW_LABEL");
    if (!looks_up_variables_) {
      looks_up_variables_ =
          ranges::any_of(new_variables_, [&](const auto& one) { return quoted_.contains(one.first); });
      if (!*looks_up_variables_ && !new_variables_.empty())
        draft_.assume("names", "no computed name spells one that has had to be changed");
    }
    return *looks_up_variables_;
  }

  void rename_in(Statement& statement) {
    rename(statement.label, new_labels_);
    visit_names(statement, [&](Expression& name, Role role) {
      if (name.kind == Kind::variable) rename(name.text, role == Role::label ? new_labels_ : new_variables_);
    });
    visit_nodes(statement, [&](Expression& node) {
      const bool stays_built_in = family_.source_has(node.text) && !family_.defined.contains(node.text);
      if (node.kind == Kind::call && !stays_built_in) rename(node.text, new_variables_);
    });
  }

  void write_look_up(const std::string& routine, std::string_view kind, const NewNames& names) {
    std::string pairs = " ";
    for (const auto& [name, spelling] : names) pairs += snobol::format("{}={} ", name, spelling);
    const Settings settings = {{"kind", kind}, {"folds", draft_.source.names.fold_case}, {"pairs", pairs}};
    draft_.add_routine(renamed_routine(fit_routines(routines::new_names, settings).front(), routine));
  }

  FamilyDraft& family_;
  Draft& draft_;
  Places variables_;
  Places functions_;
  Places labels_;
  std::set<std::string> assigned_;
  std::set<std::string> types_;  // Their names show, as what DATATYPE gives.
  std::set<std::string> quoted_;
  NewNames new_variables_;
  NewNames new_labels_;
  std::optional<bool> looks_up_variables_;
};

}  // namespace reserved_names

void rename_reserved_names(FamilyDraft& family) { reserved_names::Renamer(family).rename(); }

}  // namespace snobol::snobol4_family
