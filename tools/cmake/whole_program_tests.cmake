# The tests that run the command itself.
if(NOT SNOBOL_BUILD_TESTS)
  return()
endif()

add_test(NAME layers COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" -P "${CMAKE_CURRENT_LIST_DIR}/check_layers.cmake")
add_test(NAME suite COMMAND snobol conform)
add_test(NAME suite_collecting_always COMMAND snobol conform --run-option=--stress-collector)
add_test(NAME examples COMMAND snobol conform "${PROJECT_SOURCE_DIR}/docs/examples")
