cmake_minimum_required(VERSION 3.24)
project(loading_example LANGUAGES C CXX)

find_package(snobol REQUIRED)

add_library(spelling MODULE spelling.c)
set_target_properties(spelling PROPERTIES PREFIX "")
target_link_libraries(spelling PRIVATE snobol::load)
