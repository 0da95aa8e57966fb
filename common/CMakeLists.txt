# fmt is header-only here so that the command loads no library at start-up; text/format.cpp instantiates it once.
snobol_library(common USES fmt::fmt-header-only)
snobol_tests(common USES snobol_common)
