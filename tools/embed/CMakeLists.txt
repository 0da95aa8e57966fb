snobol_library(embed USES snobol_dialects)
target_include_directories(snobol_embed PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
set_target_properties(snobol_embed PROPERTIES EXPORT_NAME snobol)
add_library(snobol::snobol ALIAS snobol_embed)
snobol_tests(embed USES snobol_embed Threads::Threads)

# What a plugin builds against. It links no code: the command that loads it has the engine.
add_library(snobol_plugin INTERFACE)
target_include_directories(snobol_plugin INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_compile_features(snobol_plugin INTERFACE cxx_std_20)
target_link_libraries(snobol_plugin INTERFACE fmt::fmt-header-only Boost::headers)
set_target_properties(snobol_plugin PROPERTIES EXPORT_NAME plugin)
add_library(snobol::plugin ALIAS snobol_plugin)
