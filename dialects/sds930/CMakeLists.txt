snobol_dialect(sds930)
snobol_tests(sds930 USES snobol_sds930)
