// What a run of either SNOBOL4 dialect has in common: the functions, keywords and patterns of the standard language,
// and one parser for all of its EVALs and CODEs. Each dialect derives its own runtime, with its files and its wording.
#pragma once

#include <memory>
#include <string>

#include "common/syntax/syntax_error.hpp"
#include "dialects/snobol4_family/library/evaluator.hpp"
#include "dialects/snobol4_family/syntax/builder.hpp"
#include "dialects/snobol4_family/syntax/reader.hpp"
#include "engine/public/machine.hpp"

namespace snobol::snobol4_family {

class Externals;

class Runtime : public engine::Runtime {
 public:
  // Gives the machine everything that the two dialects share.
  Runtime(engine::Machine& machine, const Parsed& parsed, const SyntaxOptions& syntax);

  // It folds case as &CASE says now.
  Builder& builder();

  // These fail on a syntax error, and the second then sets &ERRTEXT.
  engine::Value compile_expression(std::string_view text);
  engine::Value compile_statements(std::string_view text);

  // For EVAL to return.
  engine::Value evaluate(engine::Value text) { return evaluator_.evaluate(machine_, builder(), text); }

  // The text of a name, folded as &CASE says.
  std::string name_of(engine::Value name);

  double compilation_milliseconds() const { return compilation_milliseconds_; }
  double execution_milliseconds() const;

  // A line of a trace or a dump, which goes to unit 6.
  virtual void print(std::string_view line) = 0;

  std::shared_ptr<Externals> externals;  // Null until the first LOAD.

 protected:
  engine::Machine& machine() const { return machine_; }

  // A dialect that swaps case calls this once it has defined its own names.
  void start_folding_as_compiled();

  // Sets &ERRTEXT for an error in the text of a block of code.
  virtual void note_syntax_error(const syntax::SyntaxError& error, std::string_view text);

 private:
  bool compile_piece(std::string_view text, core::Program& block, Position position);

  engine::Machine& machine_;
  SyntaxOptions syntax_;
  std::unique_ptr<Builder> builder_;  // Made when first needed.
  Evaluator evaluator_;
  std::uint32_t last_number_;
  double compilation_milliseconds_ = 0;
  double started_;
};

}  // namespace snobol::snobol4_family
