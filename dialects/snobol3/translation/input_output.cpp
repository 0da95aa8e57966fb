// Input and output for the translator. The three standard names are plain verbs, unless the program ties names to
// files. Then routines keep, for each name, its file and its sense, and for each tape its state and the number of lines
// before its place.
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/copy_if.hpp>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"
#include "dialects/snobol3/own_policies.hpp"
#include "dialects/snobol3/translation/explanation.hpp"

namespace snobol::snobol3::explanation {
namespace {

// Which parts of the routines a program needs.
struct FileUse {
  bool reads = false;
  bool prints = false;
  bool punches = false;
  bool traces = false;
  bool backspaces = false;
  bool reads_tapes = false;
  bool writes_tapes = false;
};

std::string only_if(bool needed, std::string_view lines) { return needed ? std::string(lines) : std::string(); }

std::string naming_routines(const FileUse& use) {
  const bool tapes = use.reads_tapes || use.writes_tapes;
  return snobol::format(
      R"(
* Ties the name A to the file B, in the sense C. D is the file if B is null.
function TIE(A,B,C,D)
        A ? position(0) length(1) :F($'?NULL NAME')
        $CELL('K' A) = C
        B = trim(B)
        B = text_equal(B, '') D
        $CELL('F' A) = UPPER(B)
{}
        :(RETURN)
* Frees a name of its file.
function UNTIE(A)
        $CELL('K' A) =
        $CELL('F' A) = :(RETURN)
* The next record of the file that the name A is tied to; else the name's value.
function TAKE(A) N
        TAKE = text_not_equal($CELL('K' A), 'R') $NAME(A) :S(RETURN)
        N = $CELL('F' A)
{}{}
        :($'?ILLEGAL FILE OPERATION')
KEEP    $NAME(A) = TAKE :(RETURN)
)",
      only_if(tapes, R"(
        '/SYSPIT/SYSPOT/SYSPPT/' ? position(0) shortest '/' UPPER(B) '/' :S(RETURN)
        $CELL('F' A) = text_not_equal($CELL('T' B), '') $CELL('T' B) :S(RETURN)
        TAPES = TAPES + 1
        $CELL('T' B) = TAPES
        $CELL('F' A) = TAPES
        $CELL('D' TAPES) = B)"),
      only_if(use.reads, " text_equal(N, 'SYSPIT') :F(TAPE)\n TAKE = NEXT_CARD() :S(KEEP)F(FRETURN)\nTAPE\n"),
      only_if(use.reads_tapes,
              " N ? position(0) 'SYS' :S($'?ILLEGAL FILE OPERATION')\n TAKE = READ_TAPE(N) :S(KEEP)F(FRETURN)"));
}

std::string writing_routines(const FileUse& use, char quote) {
  return snobol::format(
      R"(
* Writes B on the file that the name A is tied to, if any.
function GIVE(A,B) C N
        C = $CELL('K' A)
        'R' ? position(0) C :S(RETURN)
        N = $CELL('F' A)
{}{}
        text_equal(N, 'SYSPOT') WRITE_LINE(B) :S(RETURN)
{}
        N ? position(0) 'SYS' :S($'?ILLEGAL FILE OPERATION')
{}
        :(RETURN)
* Starts a new page on the file that the name A is tied to.
function EJECT(A) N
        N = $CELL('F' A)
        text_equal(N, 'SYSPOT') WRITE('\f') :S(RETURN)
        text_equal(N, 'SYSPPT') :S(RETURN)
        'SYSPIT' ? position(0) N :S($'?ILLEGAL FILE OPERATION')
{}
        :(RETURN)
* Moves the tape of the name A back by one record, or if B is null to its start.
function BACK(A,B) N
        N = $CELL('F' A)
{}
        '/SYSPIT/SYSPOT/SYSPPT//' ? position(0) shortest '/' N '/' :S($'?ILLEGAL FILE OPERATION')
{}
        :(RETURN)
)",
      only_if(use.punches, " text_equal(C B, 'U') text_equal(B, '') :S(RETURN)\n"),
      only_if(use.traces, snobol::format(" B = text_equal(C, 'T') 'STATEMENT: ' UPPER(A) ' = ' {0} B {0}",
                                         noted_text({&quote, 1}))),
      only_if(use.punches, " text_equal(N, 'SYSPPT') PUNCH(B) :S(RETURN)"),
      only_if(use.writes_tapes, " WRITE_TAPE(N, B)"), only_if(use.writes_tapes, " START_TAPE(N)\n PUT_FILE(N, '\\f')"),
      only_if(use.backspaces, " AGAIN = text_equal(N B, 'SYSPIT1') 1 :S(RETURN)"),
      only_if(use.reads_tapes || use.writes_tapes, R"(
        STOP_TAPE(N)
        $CELL('N' N) = text_equal(B, '') 0
        $CELL('N' N) = greater($CELL('N' N), 0) ($CELL('N' N) - 1))"));
}

std::string tape_routines(const Draft& draft) {
  const std::int64_t record = draft.source.own_value(own_policy::file_record);
  return snobol::format(R"(
* Closes tape N, if it is open.
function STOP_TAPE(N)
        text_not_equal($CELL('S' N), '') CLOSE(N)
        $CELL('S' N) = :(RETURN)
* The next record of tape N, which is opened at its place if need be.
function READ_TAPE(N) C
        text_equal($CELL('S' N), 'W') :S(FRETURN)
        text_equal($CELL('S' N), 'R') :S(READ)
        OPEN_INPUT(N, $CELL('D' N)) :F($'?CANNOT OPEN A FILE')
        $CELL('S' N) = 'R'
SKIP    C = less(C, $CELL('N' N)) (C + 1) :F(READ)
        READ_TAPE = GET_FILE_LINE(N) :(SKIP)
READ    READ_TAPE = GET_FILE_LINE(N) :F(FRETURN)
        $CELL('N' N) = $CELL('N' N) + 1 :(RETURN)
* Opens tape N for writing, and keeps what lies before its place.
function START_TAPE(N) B C
        text_equal($CELL('S' N), 'W') :S(RETURN)
        STOP_TAPE(N)
        B = $CELL('N' N)
        $CELL('N' N) = 0
KEEP    C = less(C, B) (C + 1) :F(OPEN)
        $CELL('L' C) = READ_TAPE(N) :(KEEP)
OPEN    STOP_TAPE(N)
        OPEN_OUTPUT(N, $CELL('D' N)) :F($'?CANNOT OPEN A FILE')
        $CELL('S' N) = 'W'
        C = 0
COPY    C = less(C, B) (C + 1) :F(RETURN)
        PUT_FILE_LINE(N, $CELL('L' C)) :(COPY)
* Writes on tape N, in whole words.
function WRITE_TAPE(N,A) B
        START_TAPE(N)
{}
        $CELL('N' N) = $CELL('N' N) + 1
        PUT_FILE_LINE(N, A) :(RETURN)
)",
                        only_if(record != 0, snobol::format(R"(
        A = A duplicate(' ', 5 - remainder(size(A) + 5, 6))
FOLD    A ? position(0) (length({}) . B) (length(1) . REST) = REST :F(LAST)
        $CELL('N' N) = $CELL('N' N) + 1
        PUT_FILE_LINE(N, B) :(FOLD)
LAST)",
                                                            record)));
}

std::string standard_routines(const Draft& draft, const FileUse& use) {
  const std::int64_t card = draft.source.own_value(own_policy::punch_record);
  return snobol::format(
             R"(
* Punches a value on standard error.
function PUNCH(A) B
NEXT    A ? position(0) length(1) :F(RETURN)
{}
        PUT_ERROR_LINE(A) :(RETURN)
)",
             only_if(card != 0,
                     snobol::format(" A ? position(0) (length({}) . B) = :F(LAST)\n PUT_ERROR_LINE(B) :(NEXT)\nLAST",
                                    card))) +
         (!use.backspaces ? "macro NEXT_CARD() READ_LINE()\n" : R"(
* The next card, or the last one again after a backspace.
function NEXT_CARD()
        equal(AGAIN, 1) :S(SAME)
        NO_CARD = 1
        LAST_CARD = READ_LINE() :F(FRETURN)
        NO_CARD = 0
SAME    AGAIN = 0
        NEXT_CARD = equal(NO_CARD, 0) LAST_CARD :S(RETURN)F(FRETURN)
)");
}

class FileExplainer {
 public:
  explicit FileExplainer(Draft& draft) : draft_(draft), values_(draft) {
    for (const Statement& statement : draft.program.statements) {
      visit_names(statement, [&](const Expression& name, Role role) {
        if (name.kind == Kind::variable && role != Role::label && is_programs(name.text)) variables_.insert(name.text);
      });
    }
  }

  void explain(char quote) {
    visit_nodes(draft_.program, [&](Expression& node) { explain(node, primitive_called(draft_, node)); });
    draft_.associations.clear();
    add_standard("SYSPIT", "R", {.reader = "#READ_LINE"}, use_.reads);
    add_standard("SYSPOT", "P", {.writer = "#WRITE_LINE"}, use_.prints);
    add_standard("SYSPPT", "U", {.writer = "#PUNCH"}, use_.punches);
    for (auto& [name, association] : tied_) draft_.associations.push_back(association);
    draft_.add_routines(naming_routines(use_) + writing_routines(use_, quote) + tape_routines(draft_) +
                        standard_routines(draft_, use_));
  }

 private:
  void explain(Expression& call, std::string_view name) {
    const bool reads = name == "READ";
    if (reads || name == "PRINT" || name == "PUNCH" || name == "STRACE") {
      const std::string_view standard = reads ? "SYSPIT" : name == "PUNCH" ? "SYSPPT" : "SYSPOT";
      note_name(call.operands[0], reads, !reads);
      note_file(values_.of(call.operands[1]), standard, reads);
      use_.traces = use_.traces || name == "STRACE";
      use_.punches = use_.punches || name == "PUNCH";
      if (name == "STRACE")
        draft_.warn(call.position, "the translation's string traces don't give the statement's number");
      const std::string sense = reads ? "R" : name == "PRINT" ? "P" : name == "PUNCH" ? "U" : "T";
      replace(call, verb("TIE", call.operands[0], call.operands[1], core::string(sense),
                         core::string(std::string(standard))));
    } else if (name == "DETACH" || name == "REWIND" || name == "BSREC" || name == "EJECT") {
      note_name(call.operands[0], false, false);
      use_.backspaces = use_.backspaces || name == "BSREC";
      if (name == "DETACH" || name == "EJECT")
        return replace(call, verb(name == "EJECT" ? name : "UNTIE", call.operands[0]));
      replace(call, verb("BACK", call.operands[0], core::string(name == "BSREC" ? "1" : "")));
    }
  }

  void note_name(const Expression& argument, bool reads, bool writes) {
    const Possible named = values_.of(argument);
    std::set<std::string> names = named.choices.value_or(std::set{std::string(any_variable)});
    for (const auto& known : {variables_, {"SYSPIT", "SYSPOT", "SYSPPT"}}) {
      ranges::copy_if(known, std::inserter(names, names.end()),
                      [&](const std::string& name) { return named.may_be(name); });
    }
    for (const std::string& name : names) {
      Association& association = tied_[upper_case(name)];
      association.variable = upper_case(name);
      association.by_name = true;
      if (reads) association.reader = "#TAKE";
      if (writes) association.writer = "#GIVE";
    }
  }

  void note_file(const Possible& file, std::string_view standard, bool reads) {
    const auto is_standard = [](const std::string& name) { return upper_case(name).starts_with("SYSP"); };
    const bool is_tape = !file.choices || !ranges::all_of(*file.choices, is_standard);
    (reads ? use_.reads_tapes : use_.writes_tapes) |= is_tape;
    use_.reads = use_.reads || (reads && (file.null || file.may_be("SYSPIT")));
    use_.punches = use_.punches || (!reads && (file.may_be("SYSPPT") || (file.null && standard == "SYSPPT")));
  }

  void add_standard(const std::string& name, const std::string& sense, Association plain, bool& is_needed) {
    const bool is_tied = tied_.contains(name) || (name == "SYSPIT" && use_.backspaces && values_.is_used(name));
    plain.variable = name;
    if (!is_tied) return draft_.associations.push_back(std::move(plain));
    note_name(core::string(name), !plain.reader.empty(), !plain.writer.empty());
    is_needed = true;
    draft_.setup.push_back(evaluation(verb("TIE", core::string(name), core::string(name), core::string(sense))));
  }

  Draft& draft_;
  Values values_;
  FileUse use_;
  std::set<std::string> variables_;
  std::map<std::string, Association> tied_;
};

}  // namespace

void explain_input_output(Draft& draft, char quote) {
  draft.second_end_is_error = true;
  if (draft.source.own_value(own_policy::carriage_control) != 0)
    draft.warn({}, "the translation prints no carriage control");
  draft.embed_data(/*input_follows=*/false);
  FileExplainer(draft).explain(quote);
}

}  // namespace snobol::snobol3::explanation
