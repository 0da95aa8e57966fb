cmake_minimum_required(VERSION 3.24)
project(sno_dialect LANGUAGES CXX)

find_package(snobol REQUIRED)

add_library(sno MODULE dialect.cpp grammar.cpp reader.cpp)
set_target_properties(sno PROPERTIES PREFIX "")
target_link_libraries(sno PRIVATE snobol::plugin)

# The cases pass as they are, and again once they are translated.
enable_testing()
set(conform snobol::command conform --plugin $<TARGET_FILE:sno> "${PROJECT_SOURCE_DIR}/cases")
set(snobol $<TARGET_FILE:snobol::command>)
add_test(NAME cases COMMAND ${conform})
add_test(NAME translated_cases COMMAND ${conform} --impl
         "${snobol} translate --plugin $<TARGET_FILE:sno> --to snobol4 {} -o out.sno && ${snobol} out.sno")
