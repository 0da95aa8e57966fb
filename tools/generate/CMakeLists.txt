# It shares the command's reading of options, so that it knows every mode that the command does.
set(shared command dialect_choice loading memory options plugins run_request)
list(TRANSFORM shared REPLACE ".+" "../cli/\\0.cpp")
add_executable(snobol-batch batch.cpp ${shared})
set_source_files_properties(../cli/memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(snobol-batch PRIVATE snobol_dialects snobol_check snobol_native)
target_link_libraries(snobol-batch PRIVATE range-v3::range-v3 ${CMAKE_DL_LIBS})
if(SNOBOL_SANITIZE)
  target_compile_definitions(snobol-batch PRIVATE SNOBOL_SANITIZED)
endif()

# tools/generate/run trusts it only if it lies beside the command and is no older.
add_dependencies(snobol-batch snobol)
set_target_properties(snobol-batch PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}"
                                              LINK_DEPENDS "${PROJECT_BINARY_DIR}/snobol")
