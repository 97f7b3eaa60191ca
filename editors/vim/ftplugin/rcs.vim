" Settings for rcsc specs.
if exists('b:did_ftplugin') || expand('%') =~# ',v$'
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:# commentstring=#\ %s formatoptions-=t formatoptions+=croql
setlocal expandtab shiftwidth=2 softtabstop=2
setlocal suffixesadd=.rcs
compiler rcsc

command! -buffer -bar RcscFmt call rcsc#Format()

let b:undo_ftplugin = 'setlocal comments< commentstring< formatoptions< expandtab< shiftwidth<'
      \ . ' softtabstop< suffixesadd< makeprg< errorformat< | unlet! b:current_compiler'
      \ . ' | delcommand RcscFmt'
