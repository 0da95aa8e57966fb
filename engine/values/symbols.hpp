// Names. A symbol is at once a variable, a label and a function, which have nothing to do with each other. Symbols
// never move, so compiled code points straight at them.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>

#include "common/policy/policies.hpp"
#include "engine/heap/budget.hpp"
#include "engine/public/association.hpp"
#include "engine/values/hashing.hpp"

namespace snobol::engine {

struct Function;
struct Statement;
struct Symbol;

struct Trace {
  std::string tag;
  Symbol* function = nullptr;  // Called in place of a message.
  Charge charge = {};
};

// What happens, beyond the plain fetch or store, when a variable or an element is used.
struct Watch {
  std::shared_ptr<Source> source;
  std::shared_ptr<Sink> sink;
  std::optional<Trace> trace;
  std::optional<Trace> access_trace;
  Charge charge;

  bool empty() const { return !source && !sink && !trace && !access_trace; }
};

// Where an instruction puts its result: a variable or a temporary.
struct Cell {
  Value value;
  std::unique_ptr<Watch> watch;  // Null for most, so one test covers output and tracing.
};

// Something that compiled code may take for granted about a symbol; see compiler/assumptions.hpp.
struct Assumption {
  bool made = false;    // Some code relies on it.
  bool unsafe = false;  // It has been revoked, and is never made again.
};

struct Symbol : Cell {
  std::string name;
  std::uint64_t head = 0;  // The name's first eight bytes, which settle most comparisons.
  Function* function = nullptr;
  const Statement* label = nullptr;
  std::optional<Transfer> transfer;  // If it is a reserved label.
  Assumption never_input;
  Assumption never_builtin;
  Assumption same_function;  // That it stays the built-in function that it is.
  Assumption same_label;
  Assumption never_watched;    // These two are made by native code.
  Assumption same_definition;  // Of its function and its label.
  bool label_traced = false;
  bool pinned = false;  // For good. Other symbols are dropped once they mean nothing and nothing points at them.
  bool marked = false;
};

inline Value variable_name(Symbol* symbol) { return Value::reference(Type::variable_name, symbol); }

class SymbolTable {
 public:
  explicit SymbolTable(Budget& budget) : budget_(budget) {}

  // By the text of a heap string, in upper case if `fold`. `find` gives null if there is no such symbol.
  Symbol* find(Value text, bool fold);
  Symbol* intern(Value text, bool fold);

  // By its exact name. The symbol is pinned, or while there is a borrower, added to that list for its owner to keep.
  Symbol* named(std::string_view name);
  void lend_to(std::vector<Symbol*>* borrower) { borrower_ = borrower; }

  template <typename Visit>
  void for_each(const Visit& visit) {
    for (Symbol* symbol : all_) {
      if (symbol->pinned || !symbol->name.empty()) visit(*symbol);
    }
  }

  // Drops the symbols that nothing can tell from new ones, and gives the bytes of the rest.
  std::size_t sweep();

 private:
  Symbol* find(std::string_view text, std::uint64_t head, bool fold);
  Symbol* add(std::string name, std::uint64_t head);

  Budget& budget_;
  std::vector<Symbol*>* borrower_ = nullptr;
  std::deque<Symbol> storage_;
  std::vector<Symbol*> all_;
  std::vector<std::uint32_t> unused_;
  HashIndex index_;
};

}  // namespace snobol::engine
