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
endif()
add_test(NAME examples COMMAND snobol conform "${PROJECT_SOURCE_DIR}/docs/examples")

find_package(Python3 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(WARNING "Python 3 is missing, so the tests of the command line are left out")
  return()
endif()
foreach(topic IN ITEMS commands files limits safety shells)
  add_test(NAME command_${topic} COMMAND Python3::Interpreter -B -m unittest test_${topic}
           WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/tools/cli/tests")
  set_tests_properties(command_${topic} PROPERTIES
                       ENVIRONMENT "SNOBOL=$<TARGET_FILE:snobol>;SNOBOL_SANITIZED=${SNOBOL_SANITIZE}")
endforeach()
