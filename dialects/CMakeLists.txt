add_subdirectory(snobol4_family)

# Adding a dialect is one folder and one line here.
add_subdirectory(snobol3)
add_subdirectory(sds930)
add_subdirectory(alc)
add_subdirectory(vanilla)
add_subdirectory(snobol4)

get_property(dialects GLOBAL PROPERTY SNOBOL_DIALECTS)
foreach(dialect IN LISTS dialects)
  string(APPEND DIALECT_INCLUDES "#include \"dialects/${dialect}/dialect.hpp\"\n")
  string(APPEND DIALECT_ADDITIONS "  registry.add(${dialect}::dialect());\n")
endforeach()
configure_file(built_in.cpp.in built_in.cpp @ONLY)
list(TRANSFORM dialects PREPEND snobol_)
add_library(snobol_dialects STATIC "${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp")
target_link_libraries(snobol_dialects PUBLIC ${dialects})
set_property(GLOBAL APPEND PROPERTY SNOBOL_LIBRARIES snobol_dialects)

snobol_tests(dialects USES snobol_dialects)
if(SNOBOL_BUILD_TESTS)
  target_compile_definitions(dialects_tests PRIVATE SNOBOL_CASES="${PROJECT_SOURCE_DIR}/conformance/cases")
endif()
