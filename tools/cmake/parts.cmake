# How a part of the project, a dialect and a set of unit tests are declared.

# snobol_library(NAME [FOLDERS ...] [USES ...]) builds every source under the folders, tests and modules aside, as
# snobol_NAME. It embeds any routines in translation/routines, and any entries in reference.
function(snobol_library name)
  cmake_parse_arguments(PART "" "" "FOLDERS;USES" ${ARGN})
  if(NOT PART_FOLDERS)
    set(PART_FOLDERS .)
  endif()
  list(TRANSFORM PART_FOLDERS APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${patterns})
  list(FILTER sources EXCLUDE REGEX "(^|/)(tests|modules)/")
  add_library(snobol_${name} STATIC ${sources})
  target_include_directories(snobol_${name} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
  target_compile_features(snobol_${name} PUBLIC cxx_std_20)
  target_link_libraries(snobol_${name} PUBLIC ${PART_USES})
  target_link_libraries(snobol_${name} PRIVATE "$<BUILD_INTERFACE:Boost::headers>"
                                               "$<BUILD_INTERFACE:range-v3::range-v3>")
  snobol_routines(snobol_${name} translation/routines snobol::${name})
  snobol_reference(${name} ${PART_USES})
  set_property(GLOBAL APPEND PROPERTY SNOBOL_LIBRARIES snobol_${name})
endfunction()

# snobol_dialect(NAME [USES ...]) builds this folder as a dialect. Its dialect.hpp declares snobol::NAME::dialect().
function(snobol_dialect name)
  cmake_parse_arguments(PART "" "" "USES" ${ARGN})
  snobol_library(${name} USES snobol_engine ${PART_USES})
  set_property(GLOBAL APPEND PROPERTY SNOBOL_DIALECTS ${name})
endfunction()

# snobol_tests(NAME [FOLDER ...] [USES ...]) builds the Catch2 tests in tests/, or FOLDER, as NAME_tests.
function(snobol_tests name)
  if(NOT SNOBOL_BUILD_TESTS)
    return()
  endif()
  cmake_parse_arguments(PART "" "FOLDER" "USES" ${ARGN})
  if(NOT PART_FOLDER)
    set(PART_FOLDER tests)
  endif()
  file(GLOB sources CONFIGURE_DEPENDS "${PART_FOLDER}/*_test.cpp")
  add_executable(${name}_tests EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(${name}_tests PRIVATE snobol_test_main range-v3::range-v3 ${PART_USES})
  target_compile_options(${name}_tests PRIVATE -O0)  # Tests are many and run briefly: compile time matters more.
  add_dependencies(unit_tests ${name}_tests)
  if(SNOBOL_SANITIZE)
    set(selection "~[sweep]")  # Thousands of whole programs would take minutes.
  endif()
  add_test(NAME ${name} COMMAND ${name}_tests ${selection})
endfunction()

if(SNOBOL_BUILD_TESTS)
  add_custom_target(unit_tests ALL)
  add_library(snobol_test_main STATIC EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/common/tests/main.cpp")
  target_include_directories(snobol_test_main PUBLIC "${PROJECT_SOURCE_DIR}")
  target_compile_options(snobol_test_main PRIVATE -O0)
  target_link_libraries(snobol_test_main PUBLIC Catch2::Catch2)
endif()
