" SNOBOL4, Vanilla and SPITBOL. Of two matches that start together, the later one wins.
if exists('b:current_syntax')
  finish
endif
syntax case ignore

syntax match snobolNumber /\<\d\+\%(\.\d*\)\=\%([ed][-+]\=\d\+\)\=/
syntax match snobolSpecial /\<\%(input\|output\|terminal\|abort\|arb\|bal\|fail\|fence\|rem\|succeed\)\>\.\@!/
syntax match snobolCall /\<\a[[:alnum:]._]*\ze(/
syntax match snobolKeyword /&\a\w*/
syntax match snobolString /'[^']*'\=\|"[^"]*"\=/
syntax region snobolGoto start=/:\s*[sf]\=\s*[(<[]/ end=/\ze;\|$/ oneline contains=snobolString
syntax match snobolLabel /^[[:alnum:]][^ \t;]*/
syntax match snobolContinuation /^[+.]/
syntax match snobolControl /^-.*/ contains=snobolString
syntax match snobolComment /^[*#|!;].*\|;\*.*/ contains=@Spell

call snobol#link_colours()
let b:current_syntax = 'snobol4'
