" What the dialects' file types share. None of it needs the language server.

function! snobol#set_up_buffer(dialect, comment_mark) abort
  if exists('b:did_ftplugin')
    return
  endif
  let b:did_ftplugin = 1
  let &l:commentstring = a:comment_mark . ' %s'
  let &l:comments = ':' . a:comment_mark
  let &l:keywordprg = 'snobol doc --dialect ' . a:dialect
  let &l:makeprg = 'snobol check %:S'
  let &l:errorformat = '%f:%l:%c: %t%*[a-z]: %m,%-G%.%#'
  setlocal autoindent
  if exists(':SnobolFormat') != 2  " Neovim may have one that asks the server.
    command -buffer SnobolFormat call snobol#format()
  endif
  let b:undo_ftplugin = 'setlocal commentstring< comments< keywordprg< makeprg< errorformat< autoindent<'
        \ . ' | silent! delcommand SnobolFormat'
endfunction

" A filter would put the message of a refusal in place of the program, so a copy is formatted. It has the file's
" extension, which chooses the dialect unless a comment does.
function! snobol#format() abort
  let copy = tempname() . '.' . expand('%:e')
  call writefile(getline(1, '$'), copy)
  let message = system('snobol fmt -w ' . shellescape(copy))
  if v:shell_error
    echohl ErrorMsg | echo substitute(message, '\V' . copy, expand('%:t'), 'g') | echohl None
  elseif readfile(copy) !=# getline(1, '$')
    call setline(1, readfile(copy))
  endif
  call delete(copy)
endfunction

function! snobol#link_colours() abort
  highlight default link snobolComment Comment
  highlight default link snobolControl PreProc
  highlight default link snobolContinuation Special
  highlight default link snobolLabel Label
  highlight default link snobolGoto Statement
  highlight default link snobolCommand Statement
  highlight default link snobolString String
  highlight default link snobolNumber Number
  highlight default link snobolCall Function
  highlight default link snobolKeyword Type
  highlight default link snobolSpecial Special
  highlight default link snobolFiller Identifier
endfunction
