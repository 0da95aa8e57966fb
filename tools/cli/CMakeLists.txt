file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(snobol ${sources})
set_target_properties(snobol PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(snobol PRIVATE snobol_dialects snobol_conformance snobol_shell snobol_translate)
target_link_libraries(snobol PRIVATE snobol_check snobol_reference snobol_lsp snobol_match_trace snobol_native)
target_link_libraries(snobol PRIVATE range-v3::range-v3 ${CMAKE_DL_LIBS})
add_dependencies(snobol snobol_embed snobol_modules)  # So that a build of the command alone has all that is installed.

file(RELATIVE_PATH installed_suite "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/snobol/conformance")
target_compile_definitions(snobol PRIVATE SNOBOL_VERSION="${PROJECT_VERSION}"
                                          SNOBOL_INSTALLED_SUITE="${installed_suite}")
set_source_files_properties(conform_command.cpp PROPERTIES
  COMPILE_DEFINITIONS SNOBOL_SOURCE_SUITE="${PROJECT_SOURCE_DIR}/conformance/cases")

# A plugin may call anything in the public headers, whether or not the command itself does.
set_property(TARGET snobol PROPERTY LINK_LIBRARY_OVERRIDE "WHOLE_ARCHIVE,snobol_common,snobol_engine")
target_link_options(snobol PRIVATE "LINKER:--dynamic-list=${CMAKE_CURRENT_SOURCE_DIR}/exported.list")

# Loading the C++ library, and relocating the command, would each take longer than all the rest of a short run. The
# unwinder stays shared, since exceptions pass through plugins.
if(SNOBOL_SANITIZE)
  target_compile_definitions(snobol PRIVATE SNOBOL_SANITIZED)
else()
  target_link_options(snobol PRIVATE -static-libstdc++ -no-pie "LINKER:--gc-sections")
endif()

# Where GCC can see into operator delete, it takes the call of free there for a mismatch.
set_source_files_properties(memory.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
