-INCLUDE 'inner.inc'
        OUTPUT = &FILE ':' &LINE
