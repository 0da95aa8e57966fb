cmake_minimum_required(VERSION 3.24)
project(snobol VERSION 0.1.0 LANGUAGES CXX DESCRIPTION "Runs, translates and tests programs in six SNOBOL dialects")

include(tools/cmake/settings.cmake)
include(tools/cmake/routines.cmake)
include(tools/cmake/include_library.cmake)
include(tools/cmake/reference.cmake)
include(tools/cmake/parts.cmake)

# Each part may link only the ones above it; tools/cmake/check_layers.cmake holds the includes to the same rule.
add_subdirectory(common)
add_subdirectory(engine)
add_subdirectory(dialects)
get_property(SNOBOL_RUNTIME_LIBRARIES GLOBAL PROPERTY SNOBOL_LIBRARIES)  # What a program that embeds us links.
if(NOT EMSCRIPTEN)
  add_subdirectory(conformance ${SNOBOL_OPTIONAL})
endif()
add_subdirectory(tools)

set(check_layers "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}"
                 -P "${PROJECT_SOURCE_DIR}/tools/cmake/check_layers.cmake")
execute_process(COMMAND ${check_layers} COMMAND_ERROR_IS_FATAL ANY)
include(tools/cmake/whole_program_tests.cmake)
