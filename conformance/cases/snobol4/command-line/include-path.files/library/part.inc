        OUTPUT = 'found'
