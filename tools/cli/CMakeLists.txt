find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(snobol ${sources})
set_target_properties(snobol PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(snobol PRIVATE snobol_dialects snobol_conformance CLI11::CLI11 range-v3::range-v3)
set_source_files_properties(options.cpp PROPERTIES COMPILE_OPTIONS -O1)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS SNOBOL_VERSION="${PROJECT_VERSION}")
set_source_files_properties(conform_command.cpp PROPERTIES
  COMPILE_DEFINITIONS SNOBOL_SOURCE_SUITE="${PROJECT_SOURCE_DIR}/conformance/cases")

# Loading the C++ library would take longer than all the rest of a short run.
if(NOT SNOBOL_SANITIZE AND NOT APPLE)
  target_link_options(snobol PRIVATE -static-libstdc++ -static-libgcc)
endif()
