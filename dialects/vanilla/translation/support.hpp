// Translation out of this dialect and into it.
#pragma once

#include "common/translation/support.hpp"

namespace snobol::vanilla {

const translation::Support& translation_support();

}  // namespace snobol::vanilla
