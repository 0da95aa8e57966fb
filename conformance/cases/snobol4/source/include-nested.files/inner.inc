        OUTPUT = &FILE ':' &LINE
