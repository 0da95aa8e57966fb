" Applied Logic SNOBOL. Of two matches that start together, the later one wins.
if exists('b:current_syntax')
  finish
endif
syntax case ignore

syntax match snobolCommand /[[:alnum:].%$]\@1<!\.\a\+/
syntax match snobolString /"""\|"[^"]*"\=/
syntax match snobolFiller /\*[^*;]\+\*\|&[^&;]\+&/ contains=snobolString
syntax match snobolGoto +/\s*[sf]\=\s*([^;]*+
syntax match snobolLabel /[[:alpha:]%][[:alnum:].%$]*:/
syntax match snobolControl /^[\^↑]/
syntax match snobolComment /;.*/ contains=@Spell

call snobol#link_colours()
let b:current_syntax = 'alc'
