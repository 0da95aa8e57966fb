snobol_library(snobol4_family USES snobol_engine)
add_subdirectory(modules)
snobol_include_library(snobol4_family)

# What a library for LOAD builds against. It links no code.
add_library(snobol_load INTERFACE)
target_include_directories(snobol_load INTERFACE "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/external/include>")
set_target_properties(snobol_load PROPERTIES EXPORT_NAME load)
add_library(snobol::load ALIAS snobol_load)

snobol_tests(snobol4_family USES snobol_snobol4_family)
