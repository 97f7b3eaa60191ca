" Run by plugin.sh, from the root of the repository.
execute 'set runtimepath+=' . fnameescape(expand('<sfile>:p:h:h'))
runtime ftdetect/rcs.vim
filetype plugin indent on
syntax on
set noswapfile nomore report=10000

let s:folder = tempname()
call mkdir(s:folder)

function! s:Open(name, lines) abort
  call writefile(a:lines, s:folder . '/' . a:name)
  execute 'silent edit!' fnameescape(s:folder . '/' . a:name)
endfunction

" The highlight at the first place where a text stands.
function! s:Group(text) abort
  call cursor(1, 1)
  let [lnum, column] = searchpos('\C\V' . escape(a:text, '\'), 'cW')
  return lnum == 0 ? 'not found' : synIDattr(synID(lnum, column, 1), 'name')
endfunction

function! s:AssertIndents() abort
  let formatted = getline(1, '$')
  silent %left
  silent normal! gg=G
  for lnum in range(1, line('$'))
    call assert_equal(formatted[lnum - 1], getline(lnum), expand('%:t') . ':' . lnum)
  endfor
endfunction

function! Test_file_type() abort
  call s:Open('a.rcs', [])
  call assert_equal(['rcs', '# %s', 2], [&filetype, &commentstring, &shiftwidth])
  call s:Open('history,v', ['head 1.1;'])
  call assert_equal('', &indentexpr)
  call assert_notmatch('rcsGrammar', execute('syntax list'))
endfunction

function! Test_highlights() abort
  call s:Open('a.rcs', [
        \ 'use english; # note',
        \ 'feature Number = sg | pl;',
        \ 'alphabet { silent "h"; case = "#;}"; }',
        \ 'pattern runs(4, first: vowel) [#"\]] word (x){2,3} .;',
        \ 'dictionary { Noun[pl] = "a\"b" as "c" @ 0.5 | file("f"); }',
        \ 'grammar {',
        \ '  start Top;',
        \ '  start -> X{7} pattern start Y;',
        \ '  جملة -> "و";',
        \ '}',
        \ 'print { sentence; }',
        \ 'expect parses infinite;'])
  for [text, group] in items({
        \ 'use': 'rcsInclude', 'note': 'rcsComment', 'Number': 'rcsHead', 'silent': 'rcsLetters',
        \ 'case': 'rcsHead', '#;}': 'rcsString', 'runs': 'rcsFunction', '4': 'rcsNumber',
        \ 'first': 'rcsLabel', '#"': 'rcsSet', 'word': 'rcsPattern', '.;': 'rcsAny', 'Noun': 'rcsHead',
        \ 'pl]': 'rcsValues', '\"b': 'rcsEscape', 'as "c': 'rcsAs', '0.5': 'rcsNumber', 'file': 'rcsFile',
        \ 'start Top': 'rcsStart', 'start ->': 'rcsHead', 'pattern start': 'rcsGrammar',
        \ 'start Y': 'rcsGrammar', 'جملة': 'rcsHead', 'sentence': 'rcsPrinting', 'expect': 'rcsStatement',
        \ 'infinite': 'rcsExpected'})
    call assert_equal(group, s:Group(text), text)
  endfor
endfunction

function! Test_indent_agrees_with_the_formatter() abort
  let [words, names] = [join(map(range(20), '"\"كلمة(" . v:val . "\""'), '|'), repeat('Noun Verb ', 14)]
  call s:Open('long.rcs', systemlist('rcsc fmt -', [
        \ 'pattern runs(' . repeat('1, ', 50) . '2) | ' . repeat('[(] .{2} ', 20) . ';',
        \ 'dictionary { Noun = ' . words, '# more', '| "}"; }',
        \ 'grammar { S -> ' . names . '| "a" (' . words . ')* Noun | (A | B) C; T -> S; }',
        \ 'print { suffix ' . words . '; }']))
  call assert_equal(0, v:shell_error)
  call s:AssertIndents()
  for spec in glob('specs/**/*.rcs', 0, 1)
    call s:Open(fnamemodify(spec, ':t'), systemlist('rcsc fmt -', readfile(spec)))
    call s:AssertIndents()
  endfor
endfunction

function! Test_indent_while_typing() abort
  call s:Open('typed.rcs', [])
  execute "normal! igrammar {\rSentence -> A\r| B;\rA -> B;\r}"
  call assert_equal(['grammar {', '  Sentence -> A', '            | B;', '  A -> B;', '}'], getline(1, '$'))
endfunction

function! Test_format() abort
  call s:Open('untidy.rcs', ['use', 'a', ';', '', '', 'expect  sat;'])
  RcscFmt
  call assert_equal(['use a;', '', 'expect sat;'], getline(1, '$'))
  call s:Open('broken.rcs', ['use  a', 'expect sat;'])
  call assert_match('1:7: error', execute('RcscFmt'))
  call assert_equal([['use  a', 'expect sat;'], 0], [getline(1, '$'), &modified])
endfunction

function! Test_make_jumps_to_the_mistake() abort
  call s:Open('two words.rcs', ['grammar {', '  S -> "été" Nuon;', '  Noun -> "a";', '}'])
  silent make
  call assert_equal([2, 'Nuon'], [line('.'), expand('<cword>')])
  call assert_equal(['e'], map(filter(getqflist(), 'v:val.valid'), 'v:val.type'))
  call s:Open('unsat.rcs', ['pattern "b";', 'grammar { S -> "a"; T -> "c"; }'])
  silent make
  call assert_equal(['w', 'n'], map(filter(getqflist(), 'v:val.valid'), 'v:val.type'))
endfunction

function! Test_setup_starts_one_server() abort
  lua require('rcsc').setup()
  try
    for name in ['first.rcs', 'second.rcs']
      call s:Open(name, ['grammar { S -> Missing; }'])
      call assert_equal(0, wait(60000, {-> luaeval('#vim.diagnostic.get(0)') > 0}), name)
    endfor
    call assert_equal(1, luaeval('#(vim.lsp.get_clients or vim.lsp.get_active_clients)()'))
  finally
    autocmd! rcsc
  endtry
endfunction

let s:tests = getcompletion('Test_', 'function')
let s:failed = 0
for s:test in s:tests
  let v:errors = []
  try
    execute 'call' s:test
  catch
    call add(v:errors, v:throwpoint . ': ' . v:exception)
  endtry
  let s:failed += !empty(v:errors)
  call writefile([''] + [s:test . (empty(v:errors) ? ' ok' : ' FAILED')] + v:errors, s:folder . '/log', 'a')
endfor
echo join(filter(readfile(s:folder . '/log'), 'v:val !=# ""'), "\n")
echo printf("%d passed, %d failed\n", len(s:tests) - s:failed, s:failed)
execute s:failed > 0 || empty(s:tests) ? 'cquit' : 'qall!'
