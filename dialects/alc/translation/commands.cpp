// Where the text shows what is open, a command uses it directly. Otherwise routines keep track of it.
#include "dialects/alc/translation/commands.hpp"

#include <range/v3/algorithm/any_of.hpp>

#include "common/translation/internal/fixed_files.hpp"
#include "dialects/alc/translation/file_use.hpp"
#include "dialects/alc/translation/routines.hpp"

namespace snobol::alc {
namespace explanation {
namespace {

constexpr std::string_view vertical_motion = "the ending of lines at form feeds and vertical tabs";

// What .SNIN and .NSNIN choose.
constexpr States stripping = 1;
constexpr States keeping = 2;

bool may_end_in_motion(const Values& values, const Expression& text) {
  const std::vector<Expression> parts = parts_of(text);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const Possible value =
        values.of(part->kind == Kind::string ? core::string(part->text.substr(part->text.size() - 1)) : *part);
    if (value.may_hold("\f\v")) return true;
    if (!value.null) break;
  }
  return false;
}

bool may_be_same(const Possible& one, const Possible& other) {
  if (!one.choices) return other.has_text() && (!other.choices || may_be_same(other, one));
  return ranges::any_of(*one.choices, [&](const std::string& path) { return other.may_be(path); });
}

Expression is_one(const std::string& variable, int number = 1) {
  return operate(Operation::equal, core::variable(variable), core::integer(number));
}

// The routines that give a line of one source, as it is and without its sequence number.
struct Reader {
  std::string line;
  std::string text_line;
};

class CommandExplainer {
 public:
  explicit CommandExplainer(Draft& draft)
      : draft_(draft),
        statements_(draft.program.statements),
        values_(draft),
        input_(find_file_use(draft, values_, input_command)),
        output_(find_file_use(draft, values_, output_command)) {}

  void explain() {
    survey();
    settings_ = add_input_verbs(draft_, {1, input_.reopens ? "" : "#IN FILE", false, input_.paths.null});
    settings_.merge(
        add_output_verbs(draft_, {2, output_.reopens ? "" : "#OUT FILE", has_line_parts_, output_.paths.null}));
    teletype_ = add_reader("TYPED", "#READ_LINE");
    file_ = add_reader("FILE", rewrites_ ? "#OLD_LINE" : verb_named(settings_, "get_line"));
    add_file_routines();
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      Expression* call = command_of(statements_[index]);
      if (input_command(call) != FileCommand::none) {
        explain_input(*call, input_.states[index]);
      } else if (output_command(call) != FileCommand::none) {
        explain_output(*call, output_.states[index]);
      } else if (call != nullptr) {
        explain_other(*call, statements_[index]);
      }
    }
  }

 private:
  bool feeds(const Expression& call) {
    return may_end_in_motion(values_, call.operands.front()) && !draft_.drops(std::string(vertical_motion));
  }

  void survey() {
    std::vector<StateChange> changes;
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      StateChange& change = changes.emplace_back();
      Expression* call = command_of(statements_[index]);
      if (call == nullptr) continue;
      if (call->text == ".SNIN") change = {.ends = stripping, .begins = keeping};
      if (call->text == ".NSNIN") change = {.ends = keeping, .begins = stripping};
      survey(*call, index);
    }
    if (!input_.states.empty()) find_numbering(possible_states(draft_, stripping, changes));
    input_.is_plain = input_.is_plain && !rewrites_;
    output_.is_plain = output_.is_plain && !rewrites_ && !input_.renames;
  }

  void survey(Expression& call, std::size_t index) {
    if (call.text.ends_with("TYPE") || call.text.ends_with("WRITE")) call.operands.resize(1);
    if (call.text == ".READ" || call.text == ".ACCEPT") splits_lines_ = !draft_.drops(std::string(vertical_motion));
    writes_feeds_ |= call.text == ".WRITE" && feeds(call);
    has_line_parts_ |= writes_feeds_ || call.text == ".NWRITE";
    const auto meets = [&](const FileUse& other) {
      return other.opens(file) && (other.states[index] & file) != 0 && may_be_same(path_of(values_, call), other.paths);
    };
    // A target that writes files whole reads them whole too, and so has the old text anyway.
    rewrites_ |= output_command(&call) == FileCommand::open && meets(input_) && !draft_.provides("#WRITE_FILE");
    if (input_command(&call) != FileCommand::open || !meets(output_)) return;
    if (path_of(values_, call).choices && output_.paths.choices && output_.states[index] == file) {
      draft_.warn("files", call.position, "this file is still being written, and what has been may not be read");
    } else {
      draft_.assume("files", "no file is opened for reading while it is being written");
    }
  }

  void find_numbering(const std::vector<States>& states) {
    for (std::size_t index = 0; index < statements_.size(); ++index) {
      if (input_command(command_of(statements_[index])) == FileCommand::transfer) numbering_ |= states[index];
    }
    if ((numbering_ & stripping) != 0 && draft_.drops("the stripping of sequence numbers")) numbering_ = keeping;
  }

  Reader add_reader(const std::string& source, const std::string& next_line) {
    if (!splits_lines_) return {next_line, next_line};
    const Reader names = {'#' + source + " LINE", '#' + source + " TEXT"};
    const bool is_teletype = source == "TYPED";
    // A null character would make the translation's text a binary file, unless it can be given by its code.
    const bool strips_fill = draft_.routine("#CODED_CHARACTER") == nullptr || draft_.provides("#CODED_CHARACTER");
    std::vector<Routine> both = fit_routines(
        routines::line_reader,
        {{"source", is_teletype ? "the Teletype" : "the input file"},
         {"next_line", routine_named(next_line)},
         {"line", routine_named(names.line)},
         {"rest", core::variable('#' + source + "_REST")},
         {"has_rest", core::variable('#' + source + "_HAS_REST")},
         {"numbered", core::variable('#' + source + "_NUMBERED")},
         {"strips_now", numbering_ == stripping ? Setting(true) : is_one("#KEEPS_NUMBERS", 0)},
         {"ends_run", is_teletype && !input_.opens(teletype)},
         {"strips_fill", strips_fill},
         {"fill_assumption", strips_fill ? "only the end of the input has null characters on a line of their own"
                                         : "the input has no null characters"}});
    draft_.add_routine(renamed_routine(std::move(both.front()), names.line));
    draft_.add_routine(renamed_routine(std::move(both.back()), names.text_line));
    return {names.line, (numbering_ & stripping) != 0 ? names.text_line : names.line};
  }

  void add_file_routines() {
    settings_.insert({{"reads_files", input_.opens(file)},
                      {"reads_teletype", input_.opens(teletype)},
                      {"may_read_teletype", input_.is_doubtful},
                      {"reopens_input", input_.reopens},
                      {"tracks_input", !input_.is_plain},
                      {"input_is_open", input_.is_plain ? Setting(true) : is_one("#READING")},
                      {"holds_channel", rewrites_ ? is_one("#DETACHED", 0) : Setting(true)},
                      {"names_input", input_.renames || rewrites_},
                      {"rewrites", rewrites_},
                      {"splits_lines", splits_lines_},
                      {"strips_numbers", (numbering_ & stripping) != 0},
                      {"teletype_line", routine_named(teletype_.text_line)},
                      {"file_line", routine_named(file_.text_line)}});
    settings_.insert({{"writes_files", output_.opens(file)},
                      {"writes_teletype", output_.opens(teletype) && !output_.is_plain},
                      {"may_write_teletype", output_.is_doubtful},
                      {"reopens_output", output_.reopens},
                      {"output_is_open", output_.is_plain ? Setting(true) : is_one("#WRITING")},
                      {"names_output", output_.renames || input_.renames},
                      {"writes_feeds", writes_feeds_}});
    if (!input_.states.empty()) add_routines(draft_, routines::input, settings_);
    add_routines(draft_, routines::output, settings_);
  }

  bool opens_teletype(const Expression& call) const { return opened_by(path_of(values_, call)) == teletype; }

  void explain_input(Expression& call, States found) {
    const FileCommand command = input_command(&call);
    if (command == FileCommand::transfer && (found == file || found == teletype)) {
      call.text = (found == file ? file_ : teletype_).text_line;
    } else if (command == FileCommand::open && opens_teletype(call)) {
      replace(call, input_.is_plain ? Expression{} : verb("OPIN_TELETYPE"));
    } else if (command == FileCommand::open && input_.is_plain) {
      call.text = verb_named(settings_, "open_input");
    } else if (command == FileCommand::close && input_.is_plain && found != file) {
      replace(call, {});
    } else if (command == FileCommand::close && input_.is_plain && !splits_lines_) {
      call.text = verb_named(settings_, "close_input");
    } else {
      call.text.front() = '#';
    }
  }

  void explain_output(Expression& call, States found) {
    const FileCommand command = output_command(&call);
    if (command == FileCommand::transfer) {
      call.text = writer_for(call, found);
    } else if (command == FileCommand::open && opens_teletype(call)) {
      replace(call, output_.is_plain ? Expression{} : verb("OPOUT_TELETYPE"));
    } else if (command == FileCommand::open && output_.is_plain) {
      call.text = verb_named(settings_, call.text == ".OPOUT" ? "open_output" : "open_append");
    } else if (command == FileCommand::close && output_.is_plain) {
      replace(call, found == file ? core::call(verb_named(settings_, "close_output"), {}) : Expression{});
    } else {
      call.text.front() = '#';
    }
  }

  std::string writer_for(const Expression& call, States found) {
    const bool ends_line = call.text == ".WRITE" || call.text == ".TYPE";
    if (found == teletype) return !ends_line ? "#WRITE" : feeds(call) ? "#TYPE" : "#WRITE_LINE";
    if (found == file && !(ends_line && feeds(call))) return verb_named(settings_, ends_line ? "put_line" : "put");
    return ends_line ? "#FILE_WRITE" : "#NWRITE";
  }

  void explain_other(Expression& call, Statement& statement) {
    if (call.text.ends_with("TYPE")) {
      call.text = writer_for(call, teletype);
    } else if (call.text == ".ACCEPT") {
      call.text = teletype_.line;
      statement.on_failure = splits_lines_ && !input_.opens(teletype) ? statement.on_success : go_to(end_label);
    } else if (call.text.ends_with("SNOUT") || (call.text.ends_with("SNIN") && numbering_ != (stripping | keeping))) {
      replace(call, {});
    } else {
      call.text.front() = '#';
    }
  }

  Draft& draft_;
  std::vector<Statement>& statements_;
  Values values_;
  FileUse input_;
  FileUse output_;
  Settings settings_;
  Reader teletype_;
  Reader file_;
  States numbering_ = 0;  // At any .READ.
  bool splits_lines_ = false;
  bool writes_feeds_ = false;
  bool has_line_parts_ = false;
  bool rewrites_ = false;  // The input file may be opened for output.
};

}  // namespace
}  // namespace explanation

void explain_commands(translation::Draft& draft) { explanation::CommandExplainer(draft).explain(); }

}  // namespace snobol::alc
