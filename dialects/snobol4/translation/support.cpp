#include "dialects/snobol4/translation/support.hpp"

#include "dialects/snobol4/dialect.hpp"
#include "dialects/snobol4/translation/routines.hpp"
#include "dialects/snobol4_family/translation/support.hpp"

namespace snobol::snobol4 {

const translation::Support& translation_support() {
  static const snobol4_family::MemberSupport support({
      .functions = dialect().policies().calls.functions,
      .own_functions = {"BACKSPACE",
                        "BREAKPOINT",
                        "DELETE",
                        "EXIT",
                        "FILE",
                        "FILE_ABSPATH",
                        "FILE_ISDIR",
                        "HOST",
                        "IO_FINDUNIT",
                        "LOAD",
                        "RENAME",
                        "REWIND",
                        "SERV_LISTEN",
                        "SET",
                        "SETEXIT",
                        "SSET",
                        "BOX",
                        "FRONT",
                        "HOR",
                        "HOR_REG",
                        "PAR",
                        "PRINT",
                        "SER",
                        "VER",
                        "VER_REG",
                        "EXTERNAL_DATATYPE",
                        "EXTERNAL_MODULE_NAME",
                        "EXTERNAL_MODULE_PATH"},
      .own_keywords = {"COMPNO", "DIGITS", "FATAL", "FATALLIMIT", "FILE", "FILL", "GCTIME", "GTRACE", "LASTFILE",
                       "LASTLINE", "LINE", "MAXINT", "PI", "STEXEC"},
      .reserved_functions = {"EJECT"},
      .error_variable = "TERMINAL",
      .extended_syntax = true,
      .exclamation_mark = "|",
      .library = routines::verbs,
      // A translation should also run on SPITBOL, which starts with &TRIM set and is stricter about names.
      .abilities = {.reads_error_variable = true,
                    .first_trimming = translation::FirstTrimming::varies,
                    .protects_patterns = true,
                    .type_names_vary = true},
  });
  return support;
}

}  // namespace snobol::snobol4
