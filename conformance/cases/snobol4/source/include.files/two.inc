        OUTPUT = 'two'
