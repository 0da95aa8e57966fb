#include "tools/check/survey.hpp"

#include "tools/check/text.hpp"

namespace snobol::check {
namespace {

using core::Expression;
using core::Kind;
using core::Operation;
using Rebinds = engine::Builtin::Rebinds;

// The name that a literal or the name operator gives; else null.
const std::string* spelled_name(const Expression& node) {
  if (node.kind == Kind::string) return &node.text;
  return node.is(Operation::name_of) && node.operands.front().kind == Kind::variable ? &node.operands.front().text
                                                                                     : nullptr;
}

class Surveyor {
 public:
  Surveyor(const core::Program& program, const Language& language) : program_(program), language_(language) {}

  Survey survey() {
    for (std::size_t index = 0; index < program_.statements.size(); ++index) {
      if (!program_.statements[index].label.empty()) survey_.labels.emplace(program_.statements[index].label, index);
    }
    for (const core::FunctionDeclaration& function : program_.functions) declare(function);
    for (; index_ < program_.statements.size(); ++index_) visit(program_.statements[index_]);
    const auto may_be_any_word = [&](Names& names) {
      names.insert(survey_.literal_words.begin(), survey_.literal_words.end());
    };
    if (computes_labels_) may_be_any_word(survey_.possible_labels);
    if (computes_labels_ || survey_.computes_functions) may_be_any_word(survey_.possible_functions);
    if (computes_labels_ || computes_names_ || survey_.computes_functions || survey_.computes_writes) {
      may_be_any_word(survey_.possible_variables);
    }
    return std::move(survey_);
  }

 private:
  void declare(const core::FunctionDeclaration& function) {
    survey_.definitions.emplace(function.name,
                                Definition{function.parameters.size(), function.entry, function.position});
    survey_.possible_functions.insert(function.name);
    survey_.possible_variables.insert(function.name);
    survey_.possible_variables.insert(function.parameters.begin(), function.parameters.end());
    survey_.possible_variables.insert(function.locals.begin(), function.locals.end());
  }

  // A label may hold any character but a blank, and a variable in code only those of a name. Each word is also
  // kept as it is written, since a program may turn folding off.
  void add_words(std::string_view text, Names& words) const {
    const NamePolicy& policy = language_.policies().names;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view word = rest.substr(0, rest.find_first_of(" \t(),;'\""));
      words.insert({policy.canonical(word), std::string(word)});
      rest.remove_prefix(std::min(rest.size(), word.size() + 1));
    }
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view name = leading_name(rest);
      words.insert(policy.canonical(name.substr(name.starts_with('.') ? 1 : 0)));
      rest.remove_prefix(std::min(rest.size(), name.size() + 1));
    }
  }

  // The core form says nothing of a line that was refused, or of one that was lowered to a hidden call.
  bool is_opaque(const core::Statement& statement) const {
    if (statement.erroneous) return true;
    if (!statement.subject || statement.subject->kind != Kind::call) return false;
    const std::string_view name = std::string_view(statement.subject->text).substr(0, 4);
    return !equal_ignoring_case(text_from(program_.files, statement.subject->position).substr(0, name.size()), name);
  }

  void visit(const core::Statement& statement) {
    if (is_opaque(statement)) add_words(line_at(program_.files, statement.position), survey_.possible_variables);
    if (statement.erroneous) add_words(line_at(program_.files, statement.position), survey_.possible_functions);
    if (const Expression* variable = lone_variable(statement, program_.files)) {
      read(*variable);
    } else if (statement.subject) {
      if (statement.replacement) write(*statement.subject);
      if (!statement.replacement || statement.pattern) read(*statement.subject);
    }
    if (statement.pattern) read(*statement.pattern);
    if (statement.replacement) read(*statement.replacement);
    for (const std::optional<core::Goto>* jump : {&statement.on_success, &statement.on_failure}) {
      const std::string* label = plain_label(*jump);
      if (label != nullptr) computes_names_ |= language_.transfer_of(*label) == Transfer::return_name;
      if (label == nullptr && *jump) read_target((*jump)->target);
    }
  }

  // Indirection in a goto gives a label, and reads no variable.
  void read_target(const Expression& target) {
    read(target.is(Operation::indirect) ? target.operands.front() : target);
  }

  void write(const Expression& node) {
    if (node.kind == Kind::variable) return survey_.writes[node.text].push_back({&node, index_});
    if (node.is(Operation::defer)) return write(node.operands.front());
    if (!node.is(Operation::indirect)) return read(node);
    if (!note_name(node.operands.front())) survey_.computes_writes = true;
    read(node.operands.front());
  }

  bool note_name(const Expression& spelling) {
    const std::string* name = spelled_name(spelling);
    if (name != nullptr) survey_.possible_variables.insert(language_.policies().names.canonical(*name));
    return name != nullptr;
  }

  void read(const Expression& node) {
    if (node.kind == Kind::variable) return survey_.reads[node.text].push_back({&node, index_});
    if (node.kind == Kind::string) return add_words(node.text, survey_.literal_words);
    if (node.kind == Kind::call) note_call(node);
    if (node.is(Operation::indirect) && !note_name(node.operands.front())) survey_.computes_reads = true;
    if (node.is(Operation::name_of) && spelled_name(node) != nullptr) {
      survey_.possible_variables.insert(*spelled_name(node));
      survey_.literal_words.insert(*spelled_name(node));
      return;
    }
    for (std::size_t place = 0; place < node.operands.size(); ++place) {
      const bool captures = node.is(Operation::capture) || node.is(Operation::capture_at_once);
      const bool assigns = node.is(Operation::assign) || node.is(Operation::cursor) || node.is(Operation::name_of);
      const bool is_written = (captures && place == 1) || (assigns && place == 0);
      if (is_written || (node.is(Operation::match_and_replace) && place == 0)) write(node.operands[place]);
      if (!is_written) read(node.operands[place]);
    }
  }

  void note_call(const Expression& call) {
    const engine::KnownFunction* function = language_.builtin(call.text);
    if (function == nullptr || call.operands.empty()) return;
    const std::string* given = spelled_name(call.operands.front());
    if (is_among(call.text, {"EVAL", "CALL", "APPLY", "VALUE"})) computes_names_ = true;
    if (function->rebinds == Rebinds::nothing) return;
    if (given == nullptr) return note_computed(function->rebinds);
    for (const Expression& argument : call.operands) {
      if (argument.kind == Kind::string) add_words(argument.text, survey_.possible_variables);
    }
    if (function->rebinds == Rebinds::labels) add_words(*given, survey_.possible_labels);
    if (function->rebinds != Rebinds::variable) add_words(*given, survey_.possible_functions);
    if (function->rebinds == Rebinds::function) note_definition(call, *given);
  }

  void note_computed(Rebinds what) {
    computes_labels_ |= what == Rebinds::labels;
    computes_names_ |= what == Rebinds::variable;
    survey_.computes_functions |= what == Rebinds::function;
  }

  // Without a prototype it makes a synonym, or the like, which may take any number of arguments.
  void note_definition(const Expression& call, std::string_view prototype) {
    const NamePolicy& policy = language_.policies().names;
    const std::size_t open = prototype.find('(');
    const std::string name = policy.canonical(trim(prototype.substr(0, open)));
    Definition definition = {.parameters = std::numeric_limits<std::size_t>::max(), .position = call.position};
    if (open != std::string_view::npos) {
      const std::string_view list = prototype.substr(open + 1, prototype.find(')', open) - open - 1);
      definition.parameters =
          list.empty() ? 0 : static_cast<std::size_t>(std::count(list.begin(), list.end(), ',')) + 1;
    }
    if (open != std::string_view::npos && equal_ignoring_case(call.text, "DEFINE")) {
      const bool has_entry = call.operands.size() > 1 && !call.operands[1].is_null();
      const std::string own_name(prototype.substr(0, open));
      const std::string* entry = has_entry ? spelled_name(call.operands[1]) : &own_name;
      if (entry != nullptr) definition.entry = survey_.labels.contains(*entry) ? *entry : policy.canonical(*entry);
    }
    survey_.definitions.emplace(name, std::move(definition));
  }

  const core::Program& program_;
  const Language& language_;
  Survey survey_;
  std::size_t index_ = 0;
  bool computes_labels_ = false;
  bool computes_names_ = false;  // A word of any literal may be used as a variable.
};

}  // namespace

Survey survey_program(const core::Program& program, const Language& language) {
  return Surveyor(program, language).survey();
}

const Expression* lone_variable(const core::Statement& statement, const SourceFiles& files) {
  if (!statement.subject || statement.pattern || statement.replacement) return nullptr;
  const Expression& subject = *statement.subject;
  const bool is_lowered = subject.is(Operation::name_of) && !text_from(files, subject.position).starts_with('.');
  const Expression& inner = is_lowered ? subject.operands.front() : subject;
  return inner.kind == Kind::variable ? &inner : nullptr;
}

const std::string* plain_label(const std::optional<core::Goto>& jump) {
  return jump && !jump->direct && jump->target.kind == Kind::variable ? &jump->target.text : nullptr;
}

}  // namespace snobol::check
