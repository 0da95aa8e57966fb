        OUTPUT = 'copied'
