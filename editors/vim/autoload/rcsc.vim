" Formats the buffer. Unlike `:%!rcsc fmt -`, it keeps the text if there is an error.
function! rcsc#Format() abort
  let lines = systemlist('rcsc fmt --format short -', getline(1, '$'))
  if v:shell_error
    echohl ErrorMsg
    echomsg substitute(get(lines, 0, 'rcsc fmt failed'), '^<stdin>:', '', '')
    echohl None
  elseif lines !=# getline(1, '$')
    let view = winsaveview()
    call setline(1, lines)
    silent call deletebufline('%', len(lines) + 1, '$')
    call winrestview(view)
  endif
endfunction
