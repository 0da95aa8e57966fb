#include "common/translation/draft.hpp"

#include <algorithm>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/find_if.hpp>
#include <range/v3/algorithm/move.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "common/translation/internal/settings.hpp"
#include "common/translation/routines.hpp"

namespace snobol::translation {

Draft::Draft(core::Program read, Policies from, Policies to, const Printer& target_printer, bool drop_limits)
    : program(std::move(read)),
      source(std::move(from)),
      target(std::move(to)),
      printer(target_printer),
      abilities(target_printer.abilities()),
      idiomatic_(drop_limits) {
  for (const Statement& statement : program.statements) {
    speller.reserve(statement.label);
    core::for_each_expression(statement, [&](const Expression& whole) {
      core::for_each_node(whole, [&](const Expression& node) {
        if (node.kind == Kind::variable || node.kind == Kind::call) speller.reserve(node.text);
      });
    });
  }
  for (const core::FunctionDeclaration& function : program.functions) speller.reserve(function.name);
}

void Draft::refuse(Position position, std::string message) {
  if (!reported_.insert(snobol::format("{}:{}:{}", position.file, position.line, message)).second) return;
  diagnostics.push_back({Severity::error, position, std::move(message)});
}

void Draft::warn(Position position, std::string message) { warn({}, position, std::move(message)); }

void Draft::warn(std::string_view kind, Position position, std::string message) {
  if (!reported_.insert(message).second) return;
  diagnostics.push_back({Severity::warning, position, std::move(message), {}, std::string(kind)});
}

void Draft::assume(std::string_view kind, std::string words) {
  if (reported_.insert(words).second)
    assumptions.push_back({Severity::note, {}, std::move(words), {}, std::string(kind)});
}

bool Draft::drops(std::string limit) {
  if (idiomatic_ && ranges::find(dropped_, limit) == dropped_.end()) dropped_.push_back(std::move(limit));
  return idiomatic_;
}

std::string Draft::fresh(std::string_view stem) { return snobol::format("#{}:{}", stem, ++counts_[std::string(stem)]); }

bool Draft::is_temporary(std::string_view name) { return name.starts_with("#T:"); }

Expression Draft::label_text(const std::string& label) {
  pinned.insert(label);
  return core::string(speller.spell(label));
}

void Draft::add_routines(std::string_view text) {
  for (Routine& routine : read_routines(text)) add_routine(std::move(routine));
}

void Draft::embed_data(bool input_follows) {
  std::vector<Statement> cards;
  for (std::string_view rest = data; !rest.empty();) {
    const std::string_view card = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), card.size() + 1));
    const Expression place = verb("CELL", core::string(snobol::format("C{}", cards.size() + 1)));
    cards.push_back(assignment(operate(Operation::indirect, place), core::string(std::string(card))));
  }
  if (cards.empty()) return;
  const Settings settings = {{"card_count", static_cast<std::int64_t>(cards.size())}, {"input_follows", input_follows}};
  Routine reader = fit_routines(common::routines::deck, settings).front();
  reader.setup = std::move(cards);
  add_routine(std::move(reader));
}

void Draft::add_routine(Routine routine) {
  const std::string name = routine.declaration.name;
  routines_[name] = std::move(routine);
}

const Routine* Draft::routine(const std::string& name) const {
  const auto found = routines_.find(name);
  return found == routines_.end() ? nullptr : &found->second;
}

bool Draft::provides(const std::string& name) const {
  const Routine* found = routine(name);
  return found != nullptr && found->form != Routine::Form::missing;
}

std::set<std::string> Draft::routines_behind(const std::string& name) const {
  std::set<std::string> found;
  for (std::vector<std::string> pending = {name}; !pending.empty();) {
    const Routine* next = routine(pending.back());
    pending.pop_back();
    if (next == nullptr || !found.insert(next->declaration.name).second) continue;
    for (const auto* statements : {&next->body, &next->setup, &next->closing}) {
      for (const Statement& statement : *statements) {
        contains(statement, [&](const Expression& node) {
          if (node.kind == Kind::call) pending.push_back(node.text);
          return false;
        });
      }
    }
  }
  return found;
}

void Draft::add_source_functions(std::string_view text) {
  for (Routine& routine : read_routines(text)) add_function(std::move(routine.declaration), std::move(routine.body));
}

void Draft::add_function(core::FunctionDeclaration declaration, std::vector<Statement> body) {
  if (!body.empty()) {
    body.front().label = declaration.entry;
    body.front().comments = std::exchange(declaration.comments, {});
    body.front().comments.insert(body.front().comments.begin(), std::nullopt);
  }
  for (Statement& statement : body) program.statements.push_back(std::move(statement));
  program.functions.push_back(std::move(declaration));
}

Expression Draft::definition(core::FunctionDeclaration declaration) {
  const auto is_same = [&](std::size_t place) {
    const core::FunctionDeclaration& other = program.functions[place];
    return other.parameters == declaration.parameters && other.locals == declaration.locals &&
           other.entry == declaration.entry;
  };
  const std::vector<std::size_t> places = definitions_of(declaration.name);
  const auto same = ranges::find_if(places, is_same);
  const std::size_t place = same != places.end() ? *same : program.functions.size();
  if (same == places.end()) program.functions.push_back(std::move(declaration));
  return core::call(std::string(define_verb), core::list_of(core::integer(static_cast<std::int64_t>(place))));
}

bool Draft::defines(std::string_view function) const { return !definitions_of(function).empty(); }

std::vector<std::size_t> Draft::definitions_of(std::string_view function) const {
  if (function_places_.size() > program.functions.size()) note_renamed_functions();
  for (std::size_t place = function_places_.size(); place < program.functions.size(); ++place)
    function_places_.emplace(program.functions[place].name, place);
  std::vector<std::size_t> places;
  for (auto [entry, end] = function_places_.equal_range(function); entry != end; ++entry) {
    if (program.functions[entry->second].name == function) places.push_back(entry->second);
  }
  return places;
}

void Draft::note_renamed_functions() const { function_places_.clear(); }

bool Draft::can_print(Operation operation) const {
  return operation == Operation::concatenate || operation == Operation::indirect ||
         ranges::find(abilities.operations, operation) != abilities.operations.end() ||
         ranges::find(target.calls.functions, operation, &NamedOperation::operation) != target.calls.functions.end();
}

const Association* Draft::association(std::string_view variable) const {
  const auto found = ranges::find(associations, variable, &Association::variable);
  return found == associations.end() ? nullptr : &*found;
}

void Draft::rewrite_statements(const std::function<std::optional<std::vector<Statement>>(Statement&)>& rewrite) {
  std::vector<Statement>& statements = program.statements;
  std::vector<std::pair<std::size_t, std::vector<Statement>>> replacements;
  std::size_t count = statements.size();
  for (std::size_t index = 0; index < statements.size(); ++index) {
    std::optional<std::vector<Statement>> others = rewrite(statements[index]);
    if (!others) continue;
    count = count + others->size() - 1;
    replacements.emplace_back(index, std::move(*others));
  }
  if (replacements.empty()) return;

  // Statements are large, so the new list is made once, with room for the routines that are added later.
  std::vector<Statement> rewritten;
  rewritten.reserve(count + count / 2);
  auto next = replacements.begin();
  for (std::size_t index = 0; index < statements.size(); ++index) {
    if (next != replacements.end() && next->first == index) {
      ranges::move(std::exchange(next++->second, {}), std::back_inserter(rewritten));
    } else {
      rewritten.push_back(std::move(statements[index]));
    }
  }
  statements = std::move(rewritten);
}

Goto error_goto(std::string_view complaint) {
  return {operate(Operation::indirect, core::string('?' + std::string(complaint)))};
}

}  // namespace snobol::translation
