# A project that takes us in for the libraries need not have what only the command uses.
if(PROJECT_IS_TOP_LEVEL)
  find_package(nlohmann_json 3.10 REQUIRED)
else()
  find_package(nlohmann_json 3.10 QUIET)
endif()
snobol_library(lsp USES snobol_engine snobol_reference)
target_link_libraries(snobol_lsp PRIVATE $<TARGET_NAME_IF_EXISTS:nlohmann_json::nlohmann_json>)
# Without JSON_NO_IO the C++ streams would be linked, and set up in every run of the command.
target_compile_definitions(snobol_lsp PRIVATE JSON_NO_IO JSON_USE_IMPLICIT_CONVERSIONS=0
                                              SNOBOL_VERSION="${PROJECT_VERSION}")
