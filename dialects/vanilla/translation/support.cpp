#include "dialects/vanilla/translation/support.hpp"

#include "dialects/snobol4_family/translation/support.hpp"
#include "dialects/vanilla/dialect.hpp"

namespace snobol::vanilla {
namespace {

// Every record is padded, so a line's own trailing blanks can't be seen. File N is on unit 7 + N.
constexpr std::string_view translation_verbs = R"notation(
macro GET_RECORD() !INPUT
macro GET_LINE() trim(!INPUT)
setup SET_INPUT_RECORD(1000)
warning vanilla reads records: a line loses its trailing blanks, and all after column 1000
command PUT_LINE(A) !OUTPUT = A
command PUT_ERROR_LINE(A) !SCREEN = A
setup !OUTPUT(name_of(!SCREEN), 7, &MAXLNGTH)
macro SET_INPUT_RECORD(N) !INPUT(name_of(!INPUT), 5, N)
macro SET_OUTPUT_RECORD(N) !OUTPUT(name_of(!OUTPUT), 6, N)

* Opens file N for reading.
function OPEN_INPUT(N,A)
        different(A) !INPUT(CELL('U' N), 7 + N, 1000, A) :S(RETURN)F(FRETURN)
* Opens file N for writing.
function OPEN_OUTPUT(N,A)
        different(A) !OUTPUT(CELL('V' N), 7 + N, &MAXLNGTH, A) :S(RETURN)F(FRETURN)
macro GET_FILE_LINE(N) trim($CELL('U' N))
warning vanilla reads records: a line loses its trailing blanks, and all after column 1000
command PUT_WHOLE_LINE(N,A) $CELL('V' N) = A
macro RELEASE(N) !ENDFILE(7 + N)

macro MILLISECONDS() !TIME() * 100
warning the clock of vanilla counts in tenths of a second, and overflows after 32 seconds
)notation";

}  // namespace

const translation::Support& translation_support() {
  static const snobol4_family::MemberSupport support({
      .functions = dialect().policies().calls.functions,
      .own_keywords = {"PARM"},
      .error_variable = "SCREEN",
      .library = translation_verbs,
  });
  return support;
}

}  // namespace snobol::vanilla
