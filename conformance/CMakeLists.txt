snobol_library(conformance FOLDERS runner USES snobol_common Threads::Threads)
snobol_tests(conformance USES snobol_conformance)
