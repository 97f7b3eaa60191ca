" Indents rcsc specs as `rcsc fmt` does.
if exists('b:did_indent') || expand('%') =~# ',v$'
  finish
endif
let b:did_indent = 1

setlocal autoindent nosmartindent indentexpr=RcsIndent(v:lnum)
setlocal indentkeys=0},0),0<Bar>,0&,!^F,o,O
let b:undo_indent = 'setlocal autoindent< smartindent< indentexpr< indentkeys<'

if exists('*RcsIndent')
  finish
endif

" A line without its comment, and with each byte of its strings, sets and bounds masked.
function! s:Code(lnum) abort
  let opaque = '"\%(\\.\|[^"\\]\)*"\|\[\%(\\.\|[^]\\]\)*\]\|{\s*\d[0-9, ]*}\|#.*'
  let mask = '\=submatch(0)[0] ==# "#" ? "" : repeat("~", len(submatch(0)))'
  return substitute(substitute(getline(a:lnum), opaque, mask, 'g'), '\s\+$', '', '')
endfunction

" The nearest line with code in a direction, or 0.
function! s:CodeLine(lnum, step) abort
  let lnum = a:lnum
  while lnum > 0 && lnum <= line('$') && getline(lnum) =~# '^\s*\%(#\|$\)'
    let lnum += a:step
  endwhile
  return lnum > line('$') ? 0 : lnum
endfunction

function! s:BlockIndent(lnum) abort
  call cursor(a:lnum, 1)
  while search('^[^#]*[{}]', 'bW') > 0
    let brace = matchstr(s:Code(line('.')), '[{}]\ze[^{}]*$')
    if brace !=# ''
      return brace ==# '{' ? shiftwidth() : 0
    endif
  endwhile
  return 0
endfunction

" The columns for a bar and for an operand in the innermost list that is open at the end of a line.
function! s:Columns(lnum) abort
  let [lnum, depth] = [a:lnum, 0]
  while lnum > 0
    let code = s:Code(lnum)
    while code =~# '[()=>;{]\|^\s*[|&]\|\<\%(pattern\|prefix\|suffix\)\s'
      let [mark, _, end] = matchstrpos(code, '.*\zs\%([()=>;{]\|^\s*[|&]\|\%(^\s*\)\@<=\%(pattern\|prefix\|suffix\)\s\@=\)')
      let column = strdisplaywidth(strpart(getline(lnum), 0, end))
      if mark ==# '' || mark =~# '[;{]'
        break
      elseif mark ==# ')' || mark ==# '(' && depth > 0
        let depth += mark ==# ')' ? 1 : -1
      elseif depth == 0
        let touches = mark ==# '(' && getline(lnum)[end] =~# '\S'
        return [column - 1, column + !touches]
      endif
      let code = strpart(code, 0, end - len(mark))
    endwhile
    let previous = s:CodeLine(lnum - 1, -1)
    if previous == 0 || s:Code(previous) =~# '[;{}]$'
      break
    endif
    let lnum = previous
  endwhile
  return repeat([indent(lnum) + shiftwidth()], 2)
endfunction

function! RcsIndent(lnum) abort
  let previous = s:CodeLine(a:lnum - 1, -1)
  if previous == 0 || getline(a:lnum) =~# '^\s*[{}]'
    return 0
  elseif s:Code(previous) =~# '[;{}]$'
    return s:BlockIndent(a:lnum)
  endif
  let [bar, operand] = s:Columns(previous)
  " A comment stands with the line that it is about.
  let next = getline(a:lnum) =~# '^\s*#' ? s:CodeLine(a:lnum, 1) : a:lnum
  return getline(next) =~# '^\s*[|&);]' ? bar : operand
endfunction
