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

---@type table<string, integer>
local clients = {}

vim.api.nvim_create_autocmd("FileType", {
  pattern = { "dtd", "xml", "sgml", "docbk", "sgmllnx" },
  callback = function()
    local root = vim.fn.getcwd()
    clients[root] = clients[root]
      or vim.lsp.start_client({ name = "dtdcheck", cmd = { "dtdcheck", "lsp" }, root_dir = root })
    vim.lsp.buf_attach_client(0, clients[root])
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
  end,
})
