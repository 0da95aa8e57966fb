        OUTPUT = 'part'
