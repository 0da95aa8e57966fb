snobol_library(conformance FOLDERS runner USES snobol_engine Threads::Threads)
snobol_tests(conformance USES snobol_conformance)
