        OUTPUT = 'one'
