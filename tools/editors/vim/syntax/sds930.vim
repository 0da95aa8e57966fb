" SDS 930 Snobol. Of two matches that start together, the later one wins.
if exists('b:current_syntax')
  finish
endif
syntax case ignore

syntax match snobolNumber /&\o\+/
syntax match snobolSpecial /\<\%(cin\|lin\|sout\|lout\|quote\|cr\|lf\)\>/
syntax match snobolCall /[[:alpha:].][[:alnum:].]*\ze(/
syntax region snobolString start=/'/ skip=/\\$/ end=/'\|$/
syntax match snobolFiller /\s\@1<=\*[^*]*\*/ contains=snobolString
syntax region snobolGoto start=+\s\zs/[sf]\=(+ end=/$/ oneline contains=snobolString
syntax match snobolLabel /^[[:alpha:].]\S*/
syntax match snobolContinuation /\\$/
syntax match snobolControl /^\$scf\>/
syntax match snobolComment /^\*.*/ contains=@Spell

call snobol#link_colours()
let b:current_syntax = 'sds930'
