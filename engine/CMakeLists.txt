snobol_library(engine USES snobol_common ${CMAKE_DL_LIBS})
file(RELATIVE_PATH modules "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/snobol")
target_compile_definitions(snobol_engine PRIVATE SNOBOL_MODULES_FROM_COMMAND="${modules}")
snobol_tests(engine USES snobol_engine)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Values are moved word by word on purpose (see public/value.hpp), and each instruction keeps its own dispatch.
  target_compile_options(snobol_engine PRIVATE $<$<CONFIG:Release>:-fno-tree-vectorize -fno-crossjumping>)
endif()
