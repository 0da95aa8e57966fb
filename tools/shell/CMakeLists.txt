# libedit is loaded when a shell starts on a terminal, so that no other run pays for it. Only its header is used here.
snobol_library(shell USES snobol_engine snobol_check snobol_match_trace snobol_reference ${CMAKE_DL_LIBS})
snobol_tests(shell USES snobol_shell snobol_dialects)
