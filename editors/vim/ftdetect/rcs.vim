" Vim gives this file type to the `,v` files of the Revision Control System too. The other scripts
" leave those alone.
autocmd BufNewFile,BufRead *.rcs setlocal filetype=rcs
