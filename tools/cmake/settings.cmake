# Build options, libraries and compiler flags.
option(SNOBOL_BUILD_TESTS "Build the unit tests" ${PROJECT_IS_TOP_LEVEL})
option(SNOBOL_WARNINGS_AS_ERRORS "Stop at a compiler warning" ${PROJECT_IS_TOP_LEVEL})
option(SNOBOL_ASSERTIONS "Check the invariants of the engine and the translator; always on with sanitizers" OFF)
set(SNOBOL_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

# A project that takes us in builds only the libraries that it links.
if(NOT PROJECT_IS_TOP_LEVEL)
  set(SNOBOL_OPTIONAL EXCLUDE_FROM_ALL)
endif()

include(GNUInstallDirs)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Most of a file's compile time goes on library headers, so each part reads them once.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

find_program(CCACHE_PROGRAM ccache)
if(CCACHE_PROGRAM AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CCACHE_PROGRAM}")
endif()

find_package(Boost 1.81 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(range-v3 REQUIRED)
find_package(Threads REQUIRED)
if(SNOBOL_BUILD_TESTS)
  find_package(Catch2 REQUIRED)
  enable_testing()
endif()

add_compile_options(-Wall -Wextra)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC raises these inside correct uses of std::optional and std::string when it optimises.
  add_compile_options(-Wno-maybe-uninitialized -Wno-restrict)
endif()
if(SNOBOL_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
if(SNOBOL_ASSERTIONS OR SNOBOL_SANITIZE)
  add_compile_definitions(SNOBOL_ASSERTIONS)
endif()
if(SNOBOL_SANITIZE)
  add_compile_options(-fsanitize=${SNOBOL_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${SNOBOL_SANITIZE})
endif()
