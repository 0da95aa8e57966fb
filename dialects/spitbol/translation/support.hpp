// Translation out of SPITBOL and into it.
#pragma once

#include "common/translation/support.hpp"

namespace snobol::spitbol {

const translation::Support& translation_support();

}  // namespace snobol::spitbol
