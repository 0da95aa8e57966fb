snobol_library(engine USES snobol_common)
snobol_tests(engine USES snobol_engine)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Values are moved word by word on purpose (see public/value.hpp), and each instruction keeps its own dispatch.
  target_compile_options(snobol_engine PRIVATE $<$<CONFIG:Release>:-fno-tree-vectorize -fno-crossjumping>)
endif()
