#include "dialects/vanilla/translation/support.hpp"

#include "dialects/snobol4_family/translation/support.hpp"
#include "dialects/vanilla/dialect.hpp"
#include "dialects/vanilla/translation/routines.hpp"

namespace snobol::vanilla {

const translation::Support& translation_support() {
  static const snobol4_family::MemberSupport support({
      .functions = dialect().policies().calls.functions,
      .own_keywords = {"PARM"},
      .error_variable = "SCREEN",
      .library = routines::verbs,
      .abilities = {.matches_integers = false, .drive_names = true, .input_end_mark = "\x1A"},
  });
  return support;
}

}  // namespace snobol::vanilla
