// A dialect: a front end, a set of policies and a run-time library behind one interface. The built-in dialects and
// those loaded from a plugin are alike. A Dialect has no state; what a run needs lives in the Runtime that it makes.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/core/program.hpp"
#include "common/dialect/invocation.hpp"
#include "common/policy/policies.hpp"
#include "common/source/diagnostic.hpp"

namespace snobol {

namespace engine {
class Host;
class Machine;
class Runtime;
}  // namespace engine

namespace formatting {
class Splitter;
}

namespace translation {
class Support;
}

struct ParseOptions {
  Policies policies = {};
  Invocation invocation = {};
  // A file's bytes, or nothing if it can't be read: the front end's only way to included files.
  std::function<std::optional<std::string>(const std::string& path)> read_file = {};
  bool fragment = false;  // Statements typed at a shell: no end is expected, and labels may be defined again.
  bool pedantic = false;  // Also warn of what is legal but suspect, as `snobol check` does.
  bool listing = false;   // Fill in Parsed::listing.
};

struct Parsed {
  core::Program program = {};
  Diagnostics diagnostics = {};
  bool runnable = true;   // Some dialects run a program with errors, until it reaches one.
  std::string data = {};  // The lines after the program's end.
  std::string listing = {};
};

// How `snobol repl` behaves.
struct ShellStyle {
  bool has_executive = false;  // It edits and runs a whole program, instead of each statement as it is typed.
  bool answers = false;        // With Success or Failure; it then also has `= EXPRESSION` and the function SLOAD.
  std::string_view end_word = "END";
};

class Dialect {
 public:
  Dialect() = default;
  Dialect(const Dialect&) = delete;
  Dialect& operator=(const Dialect&) = delete;
  virtual ~Dialect() = default;

  virtual std::string_view name() const = 0;
  virtual std::string_view description() const = 0;
  virtual std::vector<std::string_view> extensions() const = 0;  // Each with its dot.
  virtual Policies policies() const = 0;

  // Acts on the dialect's own command line before the program is read. May throw UsageError.
  virtual void prepare(Invocation& /*invocation*/, Policies& /*policies*/, engine::Host& /*host*/) const {}

  // Reports every syntax error, and never throws for bad input.
  virtual Parsed parse(std::shared_ptr<const SourceFile> source, const ParseOptions& options) const = 0;

  // Gives a new machine the dialect's own functions, variables and associations, before the program is loaded.
  virtual std::unique_ptr<engine::Runtime> start(engine::Machine& machine, const Parsed& parsed) const = 0;

  // How its programs are translated (common/translation/support.hpp); null if they can only be run.
  virtual const translation::Support* translation() const { return nullptr; }

  // How its lines are cut into fields (common/formatting/splitter.hpp); null if its programs can't be formatted.
  virtual const formatting::Splitter* splitter() const { return nullptr; }

  virtual ShellStyle shell() const { return {}; }

  // Other names by which the command may be started, to choose this dialect as its own name does.
  virtual std::vector<std::string_view> command_names() const { return {}; }

  // Extensions that choose another dialect, though their programs may well be in this one.
  virtual std::vector<std::string_view> likely_extensions() const { return {}; }

  // An option of the original system's command, as the words that `snobol run` takes for it; nothing if it is the same.
  virtual std::optional<std::vector<std::string>> explain_option(std::string_view /*word*/) const {
    return std::nullopt;
  }

  // The entries that `snobol doc` and an editor show, as texts in the format of docs/writing-a-dialect.md. Each must
  // last as long as the dialect.
  virtual std::vector<std::string_view> reference() const { return {}; }
};

}  // namespace snobol
