-- For Neovim 0.7 and later. Put it in ~/.config/nvim/plugin/.
vim.cmd("autocmd BufRead,BufNewFile *.ent setfiletype dtd")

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
