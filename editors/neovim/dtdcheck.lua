-- For Neovim 0.7 and later. Put it in ~/.config/nvim/plugin/.
vim.cmd("autocmd BufRead,BufNewFile *.ent setlocal filetype=dtd")
vim.cmd("autocmd BufRead,BufNewFile *.dbk,*.dita,*.ditamap,*.nxml setlocal filetype=xml")

-- Go and Modula-2 have .mod files too, so a module is told by how it starts.
vim.api.nvim_create_autocmd("BufWinEnter", {
  pattern = "*.mod",
  callback = function()
    local start = table.concat(vim.api.nvim_buf_get_lines(0, 0, 20, false))
    if vim.bo.filetype ~= "dtd" and start:match("^%s*<[!?]") then vim.bo.filetype = "dtd" end
  end,
})

-- Attaches the buffer to the folder's server, and starts one if none runs. Neovim 0.7 lacks it.
local start = vim.lsp.start
  or function(config)
    for _, client in ipairs(vim.lsp.get_active_clients()) do
      if client.name == config.name and client.config.root_dir == config.root_dir and not client.is_stopped() then
        return vim.lsp.buf_attach_client(0, client.id)
      end
    end
    local id = vim.lsp.start_client(config)
    return id and vim.lsp.buf_attach_client(0, id)
  end

vim.api.nvim_create_autocmd("FileType", {
  pattern = { "dtd", "xml", "sgml", "docbk", "sgmllnx" },
  callback = function()
    start({ name = "dtdcheck", cmd = { "dtdcheck", "lsp" }, root_dir = vim.fn.getcwd() })
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
  end,
})
