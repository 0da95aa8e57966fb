# Fails if a part includes a header that it may not use, or if the core names a dialect.
# Run as: cmake -DROOT=SOURCE-FOLDER -P check_layers.cmake

# forbid(FOLDER PATTERN REASON [EXCEPT PATTERN]) looks at the sources under the folder, tests aside.
function(forbid folder pattern reason)
  cmake_parse_arguments(RULE "" "EXCEPT" "" ${ARGN})
  file(GLOB_RECURSE sources "${ROOT}/${folder}/*.cpp" "${ROOT}/${folder}/*.hpp")
  list(FILTER sources EXCLUDE REGEX "/tests/[^/]*$")
  foreach(source IN LISTS sources)
    file(STRINGS "${source}" lines REGEX "${pattern}")
    if(RULE_EXCEPT)
      list(FILTER lines EXCLUDE REGEX "${RULE_EXCEPT}")
    endif()
    if(lines)
      message(SEND_ERROR "${source}: ${reason}: ${lines}")
    endif()
  endforeach()
endfunction()

set(dialect_names "[Ss][Nn][Oo][Bb][Oo][Ll][34]|[Ss][Dd][Ss]930|[Vv]anilla|(^|[^A-Za-z])alc([^A-Za-z]|$)")
forbid(common "^#include \"" "common uses no other part" EXCEPT "\"common/")
forbid(engine "^#include \"" "the engine uses only common" EXCEPT "\"(common|engine)/")
forbid(engine/public "^#include \"engine/" "a public header needs a private one" EXCEPT "\"engine/public/")
forbid(dialects "^#include \"" "a dialect uses only common and the public engine"
       EXCEPT "\"(common|engine/public|dialects)/")
forbid(conformance "^#include \"tools/" "the runner doesn't use the tools")
forbid(tools/translate "^#include \"conformance/" "the translator doesn't use the runner")
foreach(part IN ITEMS common engine dialects conformance tools)
  forbid(${part} "std::(ranges|views)::" "use range-v3, or in an installed header or a hot loop the plain algorithms")
endforeach()
forbid(common "${dialect_names}" "the core names a dialect")
forbid(engine "${dialect_names}" "the core names a dialect")
