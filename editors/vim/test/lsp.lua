-- Edits a spec as a person would, through Neovim's client. lsp.sh runs this in a scratch folder.

-- Only so that a server that hangs fails the test.
local PATIENCE = 120000

local SPEC = {
  'use vowel_consonant;',
  'use "phrases.rcs";',
  'pattern consonant{2} vowel .*;',
  'dictionary { Verb = "sails"; file("words.tsv"); }',
  'grammar {',
  '  start Sentence;',
  '  Sentence -> "😀"? عبارة Vreb;',
  '}',
}

local client, exit_code

local function same(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect(found) .. ' is not ' .. vim.inspect(wanted))
end

local function open(name)
  vim.cmd('edit ' .. name)
  vim.bo.filetype = 'rcs'
  vim.lsp.buf_attach_client(0, client)
end

local function line(number)
  return vim.fn.getline(number)
end

local function go_to(number, text)
  vim.api.nvim_win_set_cursor(0, { number, assert(line(number):find(text, 1, true), text) - 1 })
end

-- Waits for a diagnostic whose message starts so.
local function diagnostic(start, buffer)
  local function find()
    for _, found in ipairs(vim.diagnostic.get(buffer or 0)) do
      if vim.startswith(found.message, start) then
        return found
      end
    end
  end
  vim.wait(PATIENCE, find, 10)
  return assert(find(), 'no `' .. start .. '` in ' .. vim.inspect(vim.diagnostic.get()))
end

-- Asks about the cursor's place, and gives the result and the error.
local function ask(method, extra)
  local params = vim.tbl_extend(
    'force',
    vim.lsp.util.make_position_params(0, 'utf-16'),
    vim.lsp.util.make_range_params(0, 'utf-16'),
    extra or {}
  )
  local reply = assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, PATIENCE))[client]
  return reply.result, reply.error or reply.err
end

local function quick_fix(title)
  for _, action in ipairs((ask('codeAction', { context = { diagnostics = {} } }))) do
    if vim.startswith(action.title, title) then
      return vim.lsp.util.apply_workspace_edit(action.edit, 'utf-16')
    end
  end
  error('no quick fix `' .. title .. '`')
end

local function jump()
  vim.lsp.util.jump_to_location(ask('definition')[1], 'utf-16')
  return vim.fn.expand('%:t'), vim.fn.expand('<cword>')
end

local function field(items, name)
  return vim.tbl_map(function(item)
    return item[name]
  end, items)
end

local steps = {}
local function step(name, run)
  table.insert(steps, { name = name, run = run })
end

step('an error is underlined after an emoji and Arabic', function()
  vim.fn.writefile(vim.tbl_map(function(text)
    return text .. '\r'
  end, SPEC), 'main.rcs')
  vim.fn.writefile({ 'grammar { عبارة -> Det Noun; }' }, 'phrases.rcs')
  vim.fn.writefile({ 'the\tDet', 'ship\tNoun' }, 'words.tsv')
  client = vim.lsp.start_client({
    cmd = { vim.env.RCSC, 'lsp' },
    root_dir = vim.fn.getcwd(),
    on_exit = function(code)
      exit_code = code
    end,
  })
  open('main.rcs')
  local found = diagnostic('`Vreb` has no rules')
  same(line(found.lnum + 1):sub(found.col + 1, found.end_col), 'Vreb')
end)

step('its quick fix brings a verdict to the pattern', function()
  go_to(7, 'Vreb')
  quick_fix('Change `Vreb` to `Verb`')
  same(line(7), '  Sentence -> "😀"? عبارة Verb;')
  same(diagnostic('sat: the ship sails').lnum, 2)
  same(ask('codeLens')[1].command.title, 'sat: the ship sails')
end)

step('hover gives an example phrase', function()
  go_to(7, 'عبارة')
  assert(vim.tbl_contains(vim.lsp.util.convert_input_to_markdown_lines(ask('hover').contents), 'the ship'))
end)

step('completion and the outline know the names', function()
  assert(vim.tbl_contains(field(ask('completion'), 'label'), 'Noun'))
  same(field(ask('documentSymbol')[5].children, 'name'), { 'Sentence' })
end)

step('definitions are found in imports and in bundled modules', function()
  same({ jump() }, { 'phrases.rcs', 'عبارة' })
  vim.cmd('buffer main.rcs')
  go_to(3, 'vowel')
  same({ jump() }, { 'vowel_consonant.rcs', 'vowel' })
  same(vim.bo.readonly, true)
  vim.cmd('buffer main.rcs')
end)

step('a rename reaches the import, and its unsaved buffer is read', function()
  open('phrases.rcs')
  go_to(1, 'عبارة')
  same(#ask('references', { context = { includeDeclaration = true } }), 2)
  vim.lsp.util.apply_workspace_edit(ask('rename', { newName = 'Phrase' }), 'utf-16')
  same(line(1), 'grammar { Phrase -> Det Noun; }')
  vim.fn.setline(1, 'grammar { Phrase -> Noun; }')
  vim.cmd('buffer main.rcs')
  same(line(7), '  Sentence -> "😀"? Phrase Verb;')
  diagnostic('sat: ship sails')
end)

step('a bundled name cannot be renamed', function()
  go_to(3, 'vowel')
  local _, refusal = ask('rename', { newName = 'v' })
  assert(refusal.message:find('bundled'))
end)

step('a word file that changes on the disk is read again', function()
  vim.fn.writefile({ 'the\tDet', 'craft\tNoun' }, 'words.tsv')
  diagnostic('sat: craft sails')
end)

step('a repair makes an unsat spec sat', function()
  vim.fn.setline(3, 'pattern lengths(5, 4);')
  same(diagnostic('unsat').severity, vim.diagnostic.severity.WARN)
  go_to(3, 'pattern')
  quick_fix('Change the pattern')
  same(line(3), 'pattern lengths(5, 5);')
  diagnostic('sat: craft sails')
end)

step('formatting leaves no carriage returns in the buffer', function()
  vim.fn.setline(3, 'pattern   lengths( 5,5 ) ;')
  vim.lsp.util.apply_text_edits(ask('formatting'), vim.api.nvim_get_current_buf(), 'utf-16')
  assert(vim.fn.search([[^pattern lengths(5, 5);$]], 'nw') > 0)
  same({ vim.fn.search('\r', 'nw'), vim.bo.fileformat }, { 0, 'dos' })
end)

step('the server exits with 0', function()
  vim.lsp.stop_client(client)
  vim.wait(PATIENCE, function()
    return exit_code ~= nil
  end, 10)
  same(exit_code, 0)
end)

vim.cmd('set hidden shortmess+=F report=999')
for _, each in ipairs(steps) do
  local passed, failure = xpcall(each.run, debug.traceback)
  io.stdout:write(passed and 'ok      ' or 'FAILED  ', each.name, '\n', failure or '')
  if not passed then
    vim.cmd('cquit')
  end
end
vim.cmd('qall!')
