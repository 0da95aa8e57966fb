        GREETING = 'preloaded'
