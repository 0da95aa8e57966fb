// Each dialect's reference is held against what its machine and its parser say exists.
#include <algorithm>

#include "common/tests/catch.hpp"
#include "common/text/characters.hpp"
#include "dialects/alc/names.hpp"
#include "dialects/built_in.hpp"
#include "dialects/spitbol/library/error_texts.hpp"
#include "engine/machine/state.hpp"
#include "engine/public/memory_host.hpp"
#include "tools/reference/reference.hpp"

namespace snobol::reference {
namespace {

struct Subject {
  explicit Subject(const Dialect& given)
      : dialect(given), book(given), machine(engine::Machine::create(host, given.policies())) {
    machine->start(dialect, {});
  }

  // The machine may know a name by its first few letters.
  bool has(std::string_view name, std::initializer_list<Kind> kinds) const {
    const NamePolicy& policy = machine->policies().names;
    const auto is_same = [&](const std::string& own) { return policy.canonical(own) == policy.canonical(name); };
    return std::any_of(book.entries().begin(), book.entries().end(), [&](const Entry& entry) {
      return std::count(kinds.begin(), kinds.end(), entry.kind) != 0 &&
             std::any_of(entry.names.begin(), entry.names.end(), is_same);
    });
  }

  bool has_error(int number, std::string_view text) const {
    const Entries found = book.find(text);
    return std::any_of(found.begin(), found.end(),
                       [&](const Entry* entry) { return entry->kind == Kind::error && entry->number == number; });
  }

  std::vector<std::string> keywords() const {
    std::vector<std::string> names;
    for (const auto& slot : engine::state_of(*machine).keywords) {
      if (!slot.name.empty()) names.push_back('&' + slot.name);
    }
    return names;
  }

  // Whether the parser takes the statement, and doesn't read the symbol as a part of a name.
  bool reads_as_operator(const std::string& statement, const std::string& symbol) const {
    const Parsed parsed = dialect.parse(std::make_shared<const SourceFile>("probe", statement),
                                        {.policies = dialect.policies(), .fragment = true});
    bool is_in_name = false;
    for (const core::Statement& one : parsed.program.statements) {
      core::for_each_expression(one, [&](const core::Expression& whole) {
        core::for_each_node(whole, [&](const core::Expression& node) {
          is_in_name |= node.kind == core::Kind::variable && node.text.find(symbol) != std::string::npos;
        });
      });
    }
    return !has_errors(parsed.diagnostics) && !is_in_name;
  }

  // An entry for the same symbol with the other number of operands is not enough.
  bool has_operator(const std::string& arity, const std::string& symbol) const {
    const Entries found = book.find(symbol);
    return !book.find(arity + ' ' + symbol).empty() || std::any_of(found.begin(), found.end(), [](const Entry* entry) {
      return std::none_of(entry->names.begin(), entry->names.end(),
                          [](const std::string& name) { return name.find("nary ") != std::string::npos; });
    });
  }

  const Dialect& dialect;
  Reference book;
  engine::MemoryHost host;
  std::unique_ptr<engine::Machine> machine;
};

template <typename Check>
void for_each_dialect(const Check& check) {
  const DialectRegistry dialects = built_in_dialects();
  for (const Dialect* dialect : dialects.all()) {
    INFO(dialect->name());
    check(Subject(*dialect));
  }
}

// Lowering calls these, and no program can.
bool is_hidden(const std::string& name) {
  const auto can_be_written = [](char part) { return is_alphanumeric(part) || part == '.' || part == '_'; };
  return !std::all_of(name.begin(), name.end(), can_be_written) || name == alc::hidden::list_empty ||
         name == alc::hidden::list_full;
}

std::vector<std::string> possible_operators() {
  std::vector<std::string> symbols = {"**", "==", "<=", ">=", "<>", "!=", "&&", "||", "↑", "←"};
  for (char character = '!'; character <= '~'; ++character) {
    if (!is_alphanumeric(character)) symbols.emplace_back(1, character);
  }
  return symbols;
}

TEST_CASE("Every built-in function, variable, label and keyword has an entry") {
  for_each_dialect([](const Subject& subject) {
    engine::Machine& machine = *subject.machine;
    std::size_t functions = 0;
    for (const std::string& name : machine.names()) {
      if (is_hidden(name)) continue;
      INFO(name);
      functions += machine.is_function(name) ? 1 : 0;
      if (machine.is_function(name)) CHECK(subject.has(name, {Kind::function, Kind::command}));
      const engine::Value variable = machine.make_string(name);
      const bool is_special = machine.source_of(variable) || machine.sink_of(variable) || !machine.get(name).is_null();
      if (is_special) CHECK(subject.has(name, {Kind::variable}));
    }
    CHECK(functions > 10);
    for (const ReservedLabel& label : machine.policies().calls.labels) {
      INFO(label.name);
      CHECK(subject.has(label.name, {Kind::label, Kind::command}));
    }
    for (const std::string& keyword : subject.keywords()) {
      INFO(keyword);
      CHECK(subject.has(keyword, {Kind::keyword, Kind::variable}));
    }
  });
}

TEST_CASE("No entry is for a function or a keyword that the dialect lacks") {
  for_each_dialect([](const Subject& subject) {
    const std::vector<std::string> keywords = subject.keywords();
    for (const Entry& entry : subject.book.entries()) {
      for (const std::string& name : entry.names) {
        INFO(name);
        if (entry.kind == Kind::function) CHECK(subject.machine->is_function(name));
        if (entry.kind == Kind::keyword) CHECK(std::count(keywords.begin(), keywords.end(), name) == 1);
      }
    }
  });
}

TEST_CASE("Every operator that the parser takes has an entry") {
  for_each_dialect([](const Subject& subject) {
    const auto takes = [&](const std::string& symbol, std::initializer_list<std::string_view> shapes) {
      return std::any_of(shapes.begin(), shapes.end(), [&](std::string_view shape) {
        return subject.reads_as_operator(std::string(shape).replace(shape.find('?'), 1, symbol), symbol);
      });
    };
    std::size_t operators = 0;
    for (const std::string& symbol : possible_operators()) {
      if (symbol == "<>") continue;  // It is an empty subscript, where one may follow a blank.
      INFO(symbol);
      const bool is_binary = takes(symbol, {" X = A ? B", " X = A?B", " A ? B"});
      const bool is_unary = symbol.size() == 1 && takes(symbol, {" X = ?A"});
      if (is_binary) CHECK(subject.has_operator("binary", symbol));
      if (is_unary) CHECK(subject.has_operator("unary", symbol));
      operators += is_binary ? 1 : 0;
    }
    CHECK(operators > 4);
  });
}

// The command's tests look for the messages that a dialect words outside these tables.
TEST_CASE("Every fault has an entry under its number and words") {
  for_each_dialect([](const Subject& subject) {
    for (int code = 0; code <= static_cast<int>(Fault::unsupported); ++code) {
      const ErrorWording wording = subject.dialect.policies().reporting.wording(static_cast<Fault>(code));
      INFO(wording.number << ' ' << wording.text);
      CHECK(subject.has_error(wording.number, wording.text));
    }
  });
}

TEST_CASE("Every numbered error of SPITBOL has an entry") {
  const Subject subject(built_in_dialects().named("spitbol"));
  for (int number = 1; number < 1000; ++number) {
    INFO(number);
    if (!spitbol::error_text(number).empty()) CHECK(subject.has_error(number, spitbol::error_text(number)));
  }
}

TEST_CASE("Every entry has a form, a sentence and an example, or is an error that says why not") {
  for_each_dialect([](const Subject& subject) {
    for (const std::string& problem : subject.book.problems()) FAIL_CHECK(problem);
    for (const Entry& entry : subject.book.entries()) {
      INFO(entry.title());
      const auto says = [&](std::string_view words) { return entry.text.find(words) != std::string::npos; };
      CHECK(entry.text.ends_with('.'));
      CHECK((entry.kind == Kind::error || !entry.forms.empty()));
      const bool is_excused = entry.kind == Kind::error && (says("no example") || says("never raises"));
      CHECK(entry.example.program.empty() == is_excused);
      CHECK((is_excused || !entry.example.output.empty() || !entry.example.error.empty()));
    }
  });
}

}  // namespace
}  // namespace snobol::reference
