snobol_dialect(snobol3)
snobol_tests(snobol3 USES snobol_snobol3)
