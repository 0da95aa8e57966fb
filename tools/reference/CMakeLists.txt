snobol_library(reference USES snobol_common)
snobol_tests(reference USES snobol_reference snobol_dialects)
