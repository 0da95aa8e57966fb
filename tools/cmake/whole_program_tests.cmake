# The tests that run the command itself.
if(NOT SNOBOL_BUILD_TESTS)
  return()
endif()

add_test(NAME layers COMMAND ${check_layers})
# A sanitized process is slow to start and to fill its memory, so that build runs the suite once, the harder way.
add_test(NAME suite_collecting_always
         COMMAND snobol conform --run-option=--stress-collector --run-option=--max-memory=32M --time-limit 120)
if(NOT SNOBOL_SANITIZE)
  add_test(NAME suite COMMAND snobol conform)
  add_test(NAME suite_unoptimized COMMAND snobol conform --run-option=--no-optimize)
  add_test(NAME suite_interpreted COMMAND snobol conform --run-option=--no-native)
  add_test(NAME suite_native_at_once COMMAND snobol conform --run-option=--stress-native)
  add_test(NAME suite_native_and_collecting
           COMMAND snobol conform --run-option=--stress-native --run-option=--stress-collector --time-limit 120)
endif()
add_test(NAME examples COMMAND snobol conform "${PROJECT_SOURCE_DIR}/docs/examples")

find_package(Python3 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(WARNING "Python 3 is missing, so the tests of the command line are left out")
  return()
endif()
get_property(has_native GLOBAL PROPERTY SNOBOL_HAS_NATIVE)
set(folder "${PROJECT_SOURCE_DIR}/tools/cli/tests")
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${folder}" "${folder}/test_*.py")
set(generated_count 400)
if(SNOBOL_SANITIZE)  # The scripts that are left out start hundreds of processes, only to compare wording.
  list(REMOVE_ITEM scripts test_doc.py test_mistakes.py test_pages.py)
  set(generated_count 100)
endif()
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "^test_(.*)\\.py$" "command_\\1" test "${script}")
  add_test(NAME ${test} COMMAND Python3::Interpreter -B -m unittest ${script} WORKING_DIRECTORY "${folder}")
  set_tests_properties(${test} PROPERTIES ENVIRONMENT
                       "SNOBOL=$<TARGET_FILE:snobol>;SNOBOL_SANITIZED=${SNOBOL_SANITIZE};SNOBOL_NATIVE=${has_native}")
endforeach()

set(folder "${PROJECT_SOURCE_DIR}/tools/generate")
add_test(NAME generators COMMAND Python3::Interpreter -B -m unittest test_generate WORKING_DIRECTORY "${folder}/tests")
set_tests_properties(generators PROPERTIES ENVIRONMENT "SNOBOL=$<TARGET_FILE:snobol>")
file(GLOB rule_files CONFIGURE_DEPENDS "${folder}/rules/*.rules")
get_property(dialects GLOBAL PROPERTY SNOBOL_DIALECTS)
foreach(dialect IN LISTS dialects)
  if("${folder}/rules/${dialect}.rules" IN_LIST rule_files)
    add_test(NAME generated_${dialect}
             COMMAND "${folder}/run" --snobol $<TARGET_FILE:snobol> --dialect ${dialect} --count ${generated_count}
                     --time-limit 120 --save "${PROJECT_BINARY_DIR}/generated")
  endif()
endforeach()
