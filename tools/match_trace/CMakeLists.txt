snobol_library(match_trace USES snobol_engine)
