" Bell SNOBOL3. Of two matches that start together, the later one wins.
if exists('b:current_syntax')
  finish
endif
syntax case ignore

syntax match snobolSpecial /\<\%(syspit\|syspot\|sysppt\|quote\)\>/
syntax match snobolCall /[[:alnum:].:]\+\ze(/
syntax match snobolString /'[^']*'\=\|"[^"]*"\=/
syntax match snobolFiller /\*[^ \t*][^*]*\*/ contains=snobolString
syntax region snobolGoto start=+\s\zs/[sf]\=(+ end=/$/ oneline contains=snobolString
syntax match snobolLabel /^[[:alnum:]]\S*/
syntax match snobolContinuation /^\./
syntax match snobolControl /^-.*/
syntax match snobolComment /^\*.*/ contains=@Spell

call snobol#link_colours()
let b:current_syntax = 'snobol3'
