-- Starts `rcsc lsp` for specs, in Neovim 0.7 and later.
local M = {}

--- @param options? table Settings of the client, such as `cmd` and `on_attach`.
function M.setup(options)
  local config = vim.tbl_extend("force", { name = "rcsc", cmd = { "rcsc", "lsp" } }, options or {})
  local client_id

  local function attach(buffer)
    if vim.lsp.start then
      vim.lsp.start(config, { bufnr = buffer })
      return
    end
    if not (client_id and vim.lsp.get_client_by_id(client_id)) then
      client_id = vim.lsp.start_client(config)
    end
    if client_id then
      vim.lsp.buf_attach_client(buffer, client_id)
    end
  end

  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("rcsc", {}),
    pattern = "rcs",
    callback = function(event)
      if not vim.api.nvim_buf_get_name(event.buf):match(",v$") then
        attach(event.buf)
      end
    end,
  })
end

return M
