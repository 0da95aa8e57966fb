" Each file type is a dialect's name, which is how the language server learns it.
autocmd BufNewFile,BufRead *.sno,*.SNO,*.spt,*.sbl set filetype=snobol4
autocmd BufNewFile,BufRead *.s3 set filetype=snobol3
autocmd BufNewFile,BufRead *.sds set filetype=sds930
autocmd BufNewFile,BufRead *.alc set filetype=alc
