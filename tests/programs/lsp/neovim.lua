local function wait_for(count)
  local function has() return #vim.diagnostic.get(0) == count end
  assert(vim.wait(30000, has), "diagnostics: " .. vim.inspect(vim.diagnostic.get(0)))
  return vim.diagnostic.get(0)[1]
end

local function ask(method, params)
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 30000))
  return reply.result
end

local function apply_first_fix(diagnostic)
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  local params = vim.lsp.util.make_range_params()
  params.context = { diagnostics = {} }
  vim.lsp.util.apply_workspace_edit(ask("codeAction", params)[1].edit, "utf-16")
  wait_for(0)
end

vim.cmd("edit memo.dtd")
apply_first_fix(wait_for(1))
assert(vim.fn.getline(1):find("(to, to?, body)", 1, true))

vim.cmd("set hidden | edit a\\ é.xml")
vim.cmd("2s/body/bdoy/")
local diagnostic = wait_for(1)
assert(vim.fn.getline(2):sub(diagnostic.col + 1, diagnostic.end_col) == "<bdoy/>")
apply_first_fix(diagnostic)
assert(vim.fn.getline(2) == "<memo><to>😀</to><body/></memo>")

vim.api.nvim_win_set_cursor(0, { 2, diagnostic.col + 1 })
local here = vim.lsp.util.make_position_params()
local labels = vim.tbl_map(function(item) return item.label end, ask("completion", here))
assert(vim.deep_equal(labels, { "to", "body" }), vim.inspect(labels))
assert(ask("hover", here).contents.value:find("#PCDATA"))
vim.lsp.util.jump_to_location(ask("definition", here)[1], "utf-16")
assert(vim.fn.expand("%:t") == "memo.dtd" and vim.fn.expand("<cword>") == "body")

for _, name in ipairs({ "a.mod", "a.ent", "a.dbk", "a.dita", "a.ditamap", "a.nxml", "go.mod" }) do
  vim.cmd("edit " .. name)
  assert((next(vim.lsp.buf_get_clients(0)) == nil) == (name == "go.mod"), name)
end
vim.cmd("qall!")
