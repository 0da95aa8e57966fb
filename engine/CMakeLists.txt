snobol_library(engine FOLDERS compiler heap io machine operations pattern values USES snobol_common ${CMAKE_DL_LIBS})
file(RELATIVE_PATH modules "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/snobol")
target_compile_definitions(snobol_engine PRIVATE SNOBOL_MODULES_FROM_COMMAND="${modules}")
snobol_tests(engine USES snobol_engine)

if(EMSCRIPTEN)  # A browser has no system to call, and tools/playground has the host that stands in for one.
  get_target_property(sources snobol_engine SOURCES)
  list(FILTER sources EXCLUDE REGEX "io/(child|descriptor_stream|replacement|shared_objects|system_host)\\.cpp")
  set_property(TARGET snobol_engine PROPERTY SOURCES ${sources})
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Values are moved word by word on purpose (see public/value.hpp), and each instruction keeps its own dispatch.
  target_compile_options(snobol_engine PRIVATE $<$<CONFIG:Release>:-fno-tree-vectorize -fno-crossjumping>)
endif()

add_subdirectory(native ${SNOBOL_OPTIONAL})
