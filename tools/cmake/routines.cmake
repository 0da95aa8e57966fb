# Embeds the translator's run-time routines (common/translation/notation.hpp) in the library that uses them.

# snobol_routines(TARGET FOLDER NAMESPACE) makes the header FOLDER.hpp, where NAMESPACE::routines has the text of each
# FOLDER/NAME.routines as NAME. It is written while configuring, so that tools that only read the sources find it too.
function(snobol_routines target folder namespace)
  file(GLOB files CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.routines")
  if(NOT files)
    return()
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(text "// Made from the files in ${folder}.\n#pragma once\n\n#include <string_view>\n\n")
  string(APPEND text "namespace ${namespace}::routines {\n")
  foreach(file IN LISTS files)
    get_filename_component(name "${file}" NAME_WE)
    file(READ "${file}" routines)
    string(APPEND text "inline constexpr std::string_view ${name} = R\"routines(${routines})routines\";\n")
  endforeach()
  string(APPEND text "}\n")
  file(RELATIVE_PATH place "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
  set(header "${PROJECT_BINARY_DIR}/generated/${place}.hpp")
  file(WRITE "${header}.new" "${text}")
  file(COPY_FILE "${header}.new" "${header}" ONLY_IF_DIFFERENT)
  target_include_directories(${target} SYSTEM PRIVATE "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>")
endfunction()
