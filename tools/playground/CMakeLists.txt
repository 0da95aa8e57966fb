# The WebAssembly module. It reads options and programs with the command's own code, so that the two can't drift apart.
file(GLOB sources CONFIGURE_DEPENDS module/*.cpp)
if(EMSCRIPTEN)
  set(borrowed command.cpp dialect_choice.cpp loading.cpp options.cpp policy_meanings.cpp run_request.cpp)
  list(TRANSFORM borrowed PREPEND "${PROJECT_SOURCE_DIR}/tools/cli/")
  add_executable(snobol_playground ${sources} ${borrowed})
  set_target_properties(snobol_playground PROPERTIES OUTPUT_NAME snobol RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}"
                                                     LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/module/imports.js")
  # Linking with -O1 leaves out Binaryen's optimiser, which is slow and saves little. The passes that are named make
  # the frames of calls fewer and smaller, since a browser has little room for them. The stack that C++ keeps in memory
  # is checked, since nothing else keeps it out of the data.
  target_link_options(snobol_playground PRIVATE -O1 -g0 --no-entry
    "SHELL:--js-library ${CMAKE_CURRENT_SOURCE_DIR}/module/imports.js"
    -sEXPORTED_FUNCTIONS=_malloc,_snobol_answer -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0 -sENVIRONMENT=web
    -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sASSERTIONS=0 -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=16MB
    -sTOTAL_STACK=8MB -sSTACK_OVERFLOW_CHECK=2 -sBINARYEN_EXTRA_PASSES=inlining,simplify-locals,coalesce-locals,vacuum)
else()
  add_library(snobol_playground OBJECT EXCLUDE_FROM_ALL ${sources})  # Only so that clang-tidy sees the sources.
endif()
target_link_libraries(snobol_playground PRIVATE snobol_check snobol_dialects snobol_match_trace snobol_reference
                                                snobol_native snobol_translate range-v3::range-v3)
