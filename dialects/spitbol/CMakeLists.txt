snobol_dialect(spitbol USES snobol_snobol4_family)
snobol_tests(spitbol USES snobol_spitbol)
