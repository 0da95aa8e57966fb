include(CMakePackageConfigHelpers)

set_target_properties(snobol PROPERTIES EXPORT_NAME command)
install(TARGETS snobol EXPORT snobol-targets)
install(FILES snobol.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES completion.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME snobol)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/conformance/cases/" DESTINATION "${CMAKE_INSTALL_DATADIR}/snobol/conformance")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/tools/editors" DESTINATION "${CMAKE_INSTALL_DATADIR}/snobol"
        PATTERN node_modules EXCLUDE)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" TYPE DOC)
install(FILES "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/LICENSE" TYPE DOC)

# The public headers: common but for its internals, the engine's public folder, and the two ways in.
set(headers "${CMAKE_INSTALL_INCLUDEDIR}/snobol")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/common" DESTINATION "${headers}"
        FILES_MATCHING PATTERN "*.hpp" PATTERN tests EXCLUDE PATTERN internal EXCLUDE PATTERN flow.hpp EXCLUDE)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/engine/public" DESTINATION "${headers}/engine")
install(FILES "${PROJECT_SOURCE_DIR}/dialects/built_in.hpp" DESTINATION "${headers}/dialects")
install(FILES "${PROJECT_SOURCE_DIR}/tools/embed/include/snobol/snobol.hpp" DESTINATION "${headers}")

# The include library is inside the command; these copies are for reading.
get_property(include_files GLOBAL PROPERTY SNOBOL_INCLUDE_FILES)
install(FILES ${include_files} DESTINATION "${CMAKE_INSTALL_DATADIR}/snobol/library")

# A program that embeds us finds the modules by its run path.
get_property(modules GLOBAL PROPERTY SNOBOL_MODULES)
if(modules)
  install(TARGETS ${modules} DESTINATION "${SNOBOL_MODULE_FOLDER}")
  set(module_folder "${SNOBOL_MODULE_FOLDER}")
  cmake_path(IS_RELATIVE module_folder is_relative)
  if(is_relative)
    set(module_folder "$<INSTALL_PREFIX>/${module_folder}")
  endif()
  target_link_options(snobol_embed INTERFACE "$<INSTALL_INTERFACE:LINKER:-rpath,${module_folder}>")
endif()

# The header for LOAD, and CSNOBOL4's names for it, so that a source written for that system builds as it is.
install(FILES "${PROJECT_SOURCE_DIR}/dialects/snobol4_family/external/include/snobol/load.h" DESTINATION "${headers}")
foreach(name IN ITEMS equ h load macros module snotypes str)
  file(CONFIGURE OUTPUT "csnobol4/${name}.h" CONTENT "#include \"../load.h\"\n")
endforeach()
install(DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/csnobol4" DESTINATION "${headers}")
install(TARGETS snobol_load EXPORT snobol-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}" "${headers}/csnobol4")

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/snobol")
install(TARGETS ${SNOBOL_RUNTIME_LIBRARIES} snobol_embed snobol_plugin EXPORT snobol-targets
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}" "${headers}")
install(EXPORT snobol-targets NAMESPACE snobol:: DESTINATION "${package}")
configure_package_config_file(snobol-config.cmake.in snobol-config.cmake INSTALL_DESTINATION "${package}")
write_basic_package_version_file(snobol-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/snobol-config.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/snobol-config-version.cmake" DESTINATION "${package}")

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The snobol authors")
set(CPACK_PACKAGE_DESCRIPTION
    "One engine for Bell SNOBOL3, SDS 930 Snobol, Applied Logic SNOBOL,\nVanilla SNOBOL4, today's SNOBOL4 and SPITBOL.")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libedit2)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libboost1.81-dev | libboost-dev (>= 1.81), libfmt-dev")
include(CPack)
