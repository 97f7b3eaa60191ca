" `:make` checks the current spec, and lists its diagnostics.
if exists('current_compiler')
  finish
endif
let current_compiler = 'rcsc'

if exists(':CompilerSet') != 2
  command -nargs=* CompilerSet setlocal <args>
endif

CompilerSet makeprg=rcsc\ check\ --format\ short\ $*\ --\ %:S

" `%v` counts characters, as rcsc does; `%c` would count bytes.
CompilerSet errorformat=%f:%l:%v:\ %trror%m,%f:%l:%v:\ %tarning%m,%f:%l:%v:\ %tote%m
