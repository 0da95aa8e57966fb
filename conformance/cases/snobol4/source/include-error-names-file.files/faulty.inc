        OUTPUT = 'before'
        X = 1 / 0
