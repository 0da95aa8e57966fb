snobol_library(check USES snobol_engine)
snobol_tests(check USES snobol_check snobol_dialects)
