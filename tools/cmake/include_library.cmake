# Embeds and installs the include library (docs/library.md), and builds its modules.

set(SNOBOL_MODULE_FOLDER "${CMAKE_INSTALL_LIBDIR}/snobol")

# snobol_module(NAME HEADER LIBRARY PACKAGE) builds NAME.cpp as modules/snobol-NAME.so, if the system's library is
# there. If not, or with -DSNOBOL_WITH_NAME=OFF, including NAME.sno says which Debian package is missing.
function(snobol_module name header library package)
  if(EMSCRIPTEN)  # No package would help there, and the host says why.
    return()
  endif()
  string(TOUPPER "${name}" upper)
  option(SNOBOL_WITH_${upper} "Build the module of ${name}.sno if ${package} is installed" ON)
  find_path(SNOBOL_${upper}_HEADERS "${header}")
  find_library(SNOBOL_${upper}_LIBRARY "${library}")
  if(NOT SNOBOL_WITH_${upper} OR NOT SNOBOL_${upper}_HEADERS OR NOT SNOBOL_${upper}_LIBRARY)
    message(STATUS "Leaving out ${name}.sno, which needs ${package}")
    set_property(GLOBAL PROPERTY SNOBOL_MISSING_FOR_${name} "${package}")
    return()
  endif()
  set(target snobol_module_${name})
  add_library(${target} MODULE ${name}.cpp)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_include_directories(${target} SYSTEM PRIVATE "${SNOBOL_${upper}_HEADERS}")
  target_link_libraries(${target} PRIVATE "${SNOBOL_${upper}_LIBRARY}")
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME snobol-${name} CXX_VISIBILITY_PRESET hidden
                                             UNITY_BUILD OFF LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/modules")
  set_property(GLOBAL APPEND PROPERTY SNOBOL_MODULES ${target})
endfunction()

# snobol_include_library(PART) makes the header include_library.hpp, where snobol::PART::include_library lists the files
# in this part's include_library/. It is written while configuring, as that of the routines is.
function(snobol_include_library part)
  file(GLOB files CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/include_library/*.sno")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set_property(GLOBAL APPEND PROPERTY SNOBOL_INCLUDE_FILES ${files})
  set(text "// Made from the files in include_library.\n#pragma once\n\n#include <array>\n\n")
  string(APPEND text "#include \"dialects/snobol4_family/syntax/library_file.hpp\"\n\nnamespace snobol::${part} {\n")
  string(APPEND text "inline constexpr auto include_library = std::to_array<snobol4_family::LibraryFile>({\n")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME_WE)
    get_property(missing GLOBAL PROPERTY SNOBOL_MISSING_FOR_${name})
    file(READ "${file}" source)
    string(APPEND text "{\"${name}.sno\", R\"source(${source})source\", \"${missing}\"},\n")
  endforeach()
  string(APPEND text "});\n}\n")
  set(header "${PROJECT_BINARY_DIR}/generated/dialects/${part}/include_library.hpp")
  file(WRITE "${header}.new" "${text}")
  file(COPY_FILE "${header}.new" "${header}" ONLY_IF_DIFFERENT)
  target_include_directories(snobol_${part} SYSTEM PRIVATE "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>")
endfunction()
