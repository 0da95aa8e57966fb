 N = N + 1
