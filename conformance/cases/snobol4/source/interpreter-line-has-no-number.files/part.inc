#!/usr/bin/env snobol
        OUTPUT = &STNO ' at line ' &LINE
