" Highlighting for rcsc specs. No keyword is reserved, so each is matched only where it can stand.
if expand('%') =~# ',v$'
  finish
endif

" Vim's own syntax of this name may have been loaded first.
syntax clear
syntax case match
syntax iskeyword @,48-57,_,192-255
syntax sync fromstart

syntax match rcsComment /#.*/ contains=rcsTodo,@Spell
syntax keyword rcsTodo contained TODO FIXME XXX
syntax region rcsString contained start=/"/ skip=/\\./ end=/"/ end=/$/ contains=rcsEscape
syntax match rcsEscape contained /\\\%(["\\]\|u{\x\+}\)/
syntax match rcsNumber contained /\%(\<\d\+\%(\.\d\+\)\=\|\.\d\+\)\%([eE][-+]\=\d\+\)\=/
syntax match rcsOperator contained /[|&!?*+@=]\|->/
syntax region rcsBounds contained matchgroup=rcsOperator start=/{\%(\_s*\d\)\@=/ end=/}/
      \ contains=rcsComment,rcsNumber
syntax cluster rcsCommon contains=rcsComment,rcsString,rcsNumber,rcsOperator,rcsBounds

" ---- statements

syntax region rcsImport matchgroup=rcsInclude start=/\<\%(use\|model\)\>/ matchgroup=NONE end=/;/ contains=@rcsCommon
syntax region rcsFeature matchgroup=rcsStatement start=/\<feature\>/ matchgroup=NONE end=/;/ contains=@rcsCommon,rcsHead

syntax region rcsExpectation matchgroup=rcsStatement start=/\<expect\>/ matchgroup=NONE end=/;/ contains=@rcsCommon,rcsExpected
syntax match rcsExpected contained /\<\%(sat\|unsat\|sentences\|parses\|infinite\|accepts\|rejects\)\>/

syntax region rcsPattern matchgroup=rcsStatement start=/\<pattern\>/ matchgroup=NONE end=/;/
      \ contains=@rcsCommon,rcsSet,rcsAny,rcsFunction,rcsLabel
syntax match rcsSet contained /\[\%(\\.\|[^]\\]\)*\]/
syntax match rcsAny contained /\.\d\@!/
syntax match rcsFunction contained /\<\%(runs\|josephus\|partition\|word\|lengths\)\>\ze(/
syntax match rcsLabel contained /\<\k\+\ze\s*:/

" ---- blocks

syntax region rcsAlphabet matchgroup=rcsStatement start=/\<alphabet\>/ matchgroup=NONE end=/}/ fold
      \ contains=@rcsCommon,rcsHead,rcsLetters
syntax match rcsLetters contained /\<\%(silent\|case\|sensitive\)\>/

syntax region rcsDictionary matchgroup=rcsStatement start=/\<dictionary\>/ matchgroup=NONE end=/}/ fold
      \ contains=@rcsCommon,rcsHead,rcsValues,rcsAs,rcsFile
syntax match rcsFile contained /\<file\>\ze(/
syntax match rcsAs contained /\%("\s*\)\@80<=\<as\>\ze\s*"/

syntax region rcsGrammar matchgroup=rcsStatement start=/\<grammar\>/ matchgroup=NONE end=/}/ fold
      \ contains=@rcsCommon,rcsHead,rcsValues,rcsAs,rcsStart
syntax match rcsStart contained /\%(^\s*\|[{;]\s*\)\@4<=\<start\>\ze\s\+\k/

syntax region rcsPrint matchgroup=rcsStatement start=/\<print\>/ matchgroup=NONE end=/}/ fold
      \ contains=@rcsCommon,rcsPrinting
syntax match rcsPrinting contained /\<\%(sentence\|prefix\|suffix\)\>/

syntax region rcsValues contained start=/\[/ end=/\]/ contains=rcsComment

" Last, so that it wins over a keyword: `start -> "go";` is a rule.
syntax match rcsHead contained /\<\k\+\ze\s*\%(\[[^]]*\]\s*\)\=\%(=\|->\)/

highlight default link rcsAny Special
highlight default link rcsAs Keyword
highlight default link rcsComment Comment
highlight default link rcsEscape SpecialChar
highlight default link rcsExpected Keyword
highlight default link rcsFile Function
highlight default link rcsFunction Function
highlight default link rcsHead Identifier
highlight default link rcsInclude Include
highlight default link rcsLabel Label
highlight default link rcsLetters Keyword
highlight default link rcsNumber Number
highlight default link rcsOperator Operator
highlight default link rcsPrinting Keyword
highlight default link rcsSet Special
highlight default link rcsStart Keyword
highlight default link rcsStatement Statement
highlight default link rcsString String
highlight default link rcsTodo Todo
highlight default link rcsValues Type

let b:current_syntax = 'rcs'
