# Libraries and flags for the WebAssembly build (docs/playground.md), which tools/playground/serve starts.

# These libraries are only headers, so the system's own serve. Emscripten mustn't see the C headers beside them.
set(borrowed "${PROJECT_BINARY_DIR}/borrowed")
file(MAKE_DIRECTORY "${borrowed}")
foreach(header IN ITEMS boost/version.hpp fmt/core.h range/v3/all.hpp meta/meta.hpp concepts/concepts.hpp std/iterator)
  string(REGEX REPLACE "/.*" "" folder "${header}")
  find_path(SNOBOL_HEADERS_OF_${folder} "${header}" PATHS /usr/local/include /usr/include NO_CMAKE_FIND_ROOT_PATH
            REQUIRED)
  file(CREATE_LINK "${SNOBOL_HEADERS_OF_${folder}}/${folder}" "${borrowed}/${folder}" SYMBOLIC)
endforeach()
foreach(library IN ITEMS Boost::headers fmt::fmt-header-only range-v3::range-v3)
  add_library(${library} INTERFACE IMPORTED)
  target_include_directories(${library} INTERFACE "${borrowed}")
endforeach()
target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY=1)

add_compile_options(-fwasm-exceptions "SHELL:-include ${PROJECT_SOURCE_DIR}/tools/playground/module/library_gaps.hpp")
add_compile_options(-finline-functions)  # With -Os, Emscripten would inline nothing at all.
add_link_options(-fwasm-exceptions)

# Here size_t has 32 bits and a program's integers have 64. One becomes the other through common/internal/sizes.hpp.
add_compile_options(-Wshorten-64-to-32)
