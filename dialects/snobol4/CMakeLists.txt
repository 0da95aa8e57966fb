snobol_dialect(snobol4 USES snobol_snobol4_family)
snobol_tests(snobol4 USES snobol_snobol4)
