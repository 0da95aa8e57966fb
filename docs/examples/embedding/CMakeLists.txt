cmake_minimum_required(VERSION 3.24)
project(embedding_example LANGUAGES CXX)

set(SNOBOL_GIT_URL "" CACHE STRING "Build snobol from this repository, in place of using the installed one")
if(SNOBOL_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(snobol GIT_REPOSITORY "${SNOBOL_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(snobol)
else()
  find_package(snobol REQUIRED)
endif()

add_executable(prices prices.cpp)
target_link_libraries(prices PRIVATE snobol::snobol)
