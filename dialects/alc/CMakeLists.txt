snobol_dialect(alc)
snobol_tests(alc USES snobol_alc)
