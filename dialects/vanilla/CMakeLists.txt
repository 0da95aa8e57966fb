snobol_dialect(vanilla USES snobol_snobol4_family)
snobol_tests(vanilla USES snobol_vanilla)
