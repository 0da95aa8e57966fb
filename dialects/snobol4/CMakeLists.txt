snobol_dialect(snobol4 USES snobol_snobol4_family)
snobol_include_library(snobol4)
snobol_tests(snobol4 USES snobol_snobol4)
