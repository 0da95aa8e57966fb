// The file verbs, for a target that can't do all of them itself. One that writes only whole lines holds back the start
// of a line. One that has only a single file each way reads a file when it is opened, and writes it when it is closed.
#include "tools/translate/rewrites/rewrites.hpp"

namespace snobol::translation {
namespace {

constexpr std::string_view whole_line_routines = R"notation(
* Adds to the line that is being written on file N.
function PUT_FILE(N,A)
        $CELL('W' N) = $CELL('W' N) A
        FILES = greater(N, FILES) N :(RETURN)
warning a file's last line gets a line end, if the program gives it none
closing CLOSE_ALL()
* Ends a line of file N.
function PUT_FILE_LINE(N,A)
        PUT_WHOLE_LINE(N, $CELL('W' N) A)
        $CELL('W' N) = :(RETURN)
* Closes file N.
function CLOSE(N)
        text_not_equal($CELL('W' N), '') PUT_FILE_LINE(N, '')
        RELEASE(N) :(RETURN)
)notation";

constexpr std::string_view whole_file_routines = R"notation(
* Reads all the lines of a file, as file N.
function OPEN_INPUT(N,A) C
        START_READING(A) :F(FRETURN)
        $CELL('R' N) = 0
NEXT    C = C + 1
        $CELL(N '.' C) = READ_NEXT() :S(NEXT)
        $CELL('E' N) = C - 1
        STOP_READING() :(RETURN)
* The next line of file N.
function GET_FILE_LINE(N) C
        C = less($CELL('R' N), $CELL('E' N)) ($CELL('R' N) + 1) :F(FRETURN)
        $CELL('R' N) = C
        GET_FILE_LINE = $CELL(N '.' C) :(RETURN)
* Starts file N, which is written when it is closed.
function OPEN_OUTPUT(N,A)
        WRITE_FILE(A, '') :F(FRETURN)
        $CELL('O' N) = A
        FILES = greater(N, FILES) N :(RETURN)
closing CLOSE_ALL()
warning a file is written only when it is closed or the run ends normally
* Adds to the text of file N.
function PUT_FILE(N,A)
        $CELL('W' N) = $CELL('W' N) A :(RETURN)
command PUT_FILE_LINE(N,A) PUT_FILE(N, A '\n')
* Closes file N.
function CLOSE(N)
        text_not_equal($CELL('O' N), '') WRITE_FILE($CELL('O' N), $CELL('W' N))
        $CELL('O' N) =
        $CELL('W' N) = :(RETURN)
)notation";

constexpr std::string_view closing_routine = R"notation(
* Closes the files.
function CLOSE_ALL()
NEXT    greater(FILES, 0) CLOSE(FILES) :F(RETURN)
        FILES = FILES - 1 :(NEXT)
)notation";

}  // namespace

void complete_file_verbs(Draft& draft) {
  draft.add_routines(closing_routine);
  if (draft.provides("#PUT_WHOLE_LINE")) draft.add_routines(whole_line_routines);
  if (draft.provides("#WRITE_FILE")) draft.add_routines(whole_file_routines);
}

}  // namespace snobol::translation
