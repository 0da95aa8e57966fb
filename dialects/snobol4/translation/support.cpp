#include "dialects/snobol4/translation/support.hpp"

#include "dialects/snobol4/dialect.hpp"
#include "dialects/snobol4_family/translation/support.hpp"

namespace snobol::snobol4 {
namespace {

// Whole lines on the console use nothing that SPITBOL lacks, and the unit for parts of lines is opened only when one is
// written. File N is on unit 20 + N.
constexpr std::string_view translation_verbs = R"notation(
macro GET_LINE() !INPUT
setup &TRIM = 0
command PUT_LINE(A) !OUTPUT = A
command PUT_ERROR_LINE(A) !TERMINAL = A
* Writes on the console, with no line end.
function PUT(A)
        OPENED = identical(OPENED) !OUTPUT(name_of(UNENDED), 20, 'T', '-') 1
        UNENDED = A :(RETURN)

* The name of a file, or else of one that has the same name in upper or lower case.
function FIND_FILE(A)
        FIND_FILE = !FILE(A) A :S(RETURN)
        FIND_FILE = !FILE(UPPER(A)) UPPER(A) :S(RETURN)
        FIND_FILE = !FILE(LOWER(A)) LOWER(A) :S(RETURN)
        FIND_FILE = A :(RETURN)
* Opens file N for reading.
function OPEN_INPUT(N,A)
        A = FIND_FILE(A)
        !FILE(A) negation(!FILE_ISDIR(A)) !INPUT(CELL('U' N), 20 + N, '', A) :S(RETURN)F(FRETURN)
* Opens file N for writing.
function OPEN_OUTPUT(N,A)
        different(A) !OUTPUT(CELL('V' N), 20 + N, 'T', FIND_FILE(A)) :S(RETURN)F(FRETURN)
* Opens file N, which must exist, for writing at its end.
function OPEN_APPEND(N,A)
        A = FIND_FILE(A)
        !FILE(A) !OUTPUT(CELL('V' N), 20 + N, 'AT', A) :S(RETURN)F(FRETURN)
macro GET_FILE_LINE(N) $CELL('U' N)
command PUT_FILE(N,A) $CELL('V' N) = A
command PUT_FILE_LINE(N,A) $CELL('V' N) = A '\n'
macro CLOSE(N) !ENDFILE(20 + N)
macro DELETE_FILE(A) !DELETE(FIND_FILE(A))
macro RENAME_FILE(A,B) !RENAME(FIND_FILE(B), FIND_FILE(A))

macro MILLISECONDS() !CONVERT(!TIME(), 'INTEGER')
)notation";

}  // namespace

const translation::Support& translation_support() {
  static const snobol4_family::MemberSupport support({
      .functions = dialect().policies().calls.functions,
      .own_functions = {"BACKSPACE", "DELETE",      "EXIT",  "FILE",   "FILE_ABSPATH", "FILE_ISDIR",
                        "HOST",      "IO_FINDUNIT", "LOAD",  "RENAME", "REWIND",       "SERV_LISTEN",
                        "SET",       "SETEXIT",     "SSET",  "BOX",    "FRONT",        "HOR",
                        "HOR_REG",   "PAR",         "PRINT", "SER",    "VER",          "VER_REG"},
      .own_keywords = {"COMPNO", "DIGITS", "FATAL", "FATALLIMIT", "FILE", "FILL", "GCTIME", "GTRACE", "LASTFILE",
                       "LASTLINE", "LINE", "MAXINT", "PI", "STEXEC"},
      .reserved_functions = {"EJECT"},
      .error_variable = "TERMINAL",
      .comment_marks = "*#|;!",
      .extended_syntax = true,
      .library = translation_verbs,
  });
  return support;
}

}  // namespace snobol::snobol4
