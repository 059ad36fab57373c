-- Uses the server through Neovim's own commands. neovim.sh runs it, on old versions and new.
local function wait_until(what, is_so)
  assert(vim.wait(30000, is_so), what .. ", with " .. vim.inspect(vim.diagnostic.get(0)))
end

local function wait_for_diagnostics(count)
  wait_until(count .. " diagnostics", function() return #vim.diagnostic.get(0) == count end)
  return vim.diagnostic.get(0)[1]
end

local function open_with_errors(name)
  vim.cmd("edit " .. name)
  wait_until("an error in " .. name, function() return #vim.diagnostic.get(0) > 0 end)
end

local function wait_for_text(text)
  wait_until(text, function() return table.concat(vim.fn.getline(1, "$")):find(text, 1, true) ~= nil end)
end

local function clients()
  return vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.tbl_values(vim.lsp.buf_get_clients(0))
end

--- Takes an action of that kind from the menu at a diagnostic, and returns the kinds that it had.
local function choose(kind, diagnostic)
  local kinds
  vim.ui.select = function(items, _, take)
    kinds = vim.tbl_map(function(item) return (item.action or item[2]).kind end, items)
    take(items[vim.fn.index(kinds, kind) + 1])
  end
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  vim.lsp.buf.code_action()
  wait_until("a menu", function() return kinds ~= nil end)
  return kinds
end

local function ask(method)
  local here = vim.lsp.util.make_position_params(0, "utf-16")
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, here, 30000))
  return reply.result
end

local function try_fixes()
  vim.cmd("edit ambiguous.dtd")
  choose("quickfix", wait_for_diagnostics(1))
  wait_for_text("(item, item?)")
  wait_for_diagnostics(0)

  vim.cmd("edit slips.xml")
  assert(vim.deep_equal(choose("quickfix", wait_for_diagnostics(3)), { "quickfix", "source.fixAll" }))
  choose("source.fixAll", wait_for_diagnostics(2))
  wait_for_text('<to size="big"/><to size="small"/><to size="big"/>')
  wait_for_diagnostics(0)

  vim.cmd("edit a\\ é.xml")
  vim.cmd("2s/body/bdoy/")
  local diagnostic = wait_for_diagnostics(1)
  assert(vim.fn.getline(2):sub(diagnostic.col + 1, diagnostic.end_col) == "<bdoy/>")
  choose("quickfix", diagnostic)
  wait_for_text("<memo><to>😀</to><body/></memo>")
  wait_for_diagnostics(0)
end

-- Neovim need not watch files, so the change may be noticed only at the next edit.
local function try_changing_the_dtd()
  local dtd = vim.fn.readfile("memo.dtd")
  vim.fn.writefile(vim.list_extend({ "<!ATTLIST memo date CDATA #REQUIRED>" }, dtd), "memo.dtd")
  vim.fn.append("$", "")
  assert(wait_for_diagnostics(1).code == "missing-attribute")
  vim.fn.writefile(dtd, "memo.dtd")
  vim.fn.append("$", "")
  wait_for_diagnostics(0)
end

local function try_questions()
  vim.fn.search("body")
  assert(vim.bo.omnifunc == "v:lua.vim.lsp.omnifunc", vim.bo.omnifunc)
  local labels = vim.tbl_map(function(item) return item.label end, ask("completion"))
  assert(vim.deep_equal(labels, { "to", "body" }), vim.inspect(labels))
  assert(ask("hover").contents.value:find("#PCDATA"))
  vim.lsp.buf.definition()
  wait_until("the declaration", function() return vim.fn.expand("%:t") == "memo.dtd" end)
  assert(vim.fn.expand("<cword>") == "body")
  vim.lsp.buf.rename("text")
  wait_for_text("<!ELEMENT text ")
  vim.cmd("buffer #")
  wait_for_text("<text/>")
end

local function try_other_files()
  local first = clients()[1].id
  for _, ending in ipairs({ "sgml", "sgm", "mod", "ent", "dbk", "dita", "ditamap", "nxml" }) do
    open_with_errors("a." .. ending)
    assert(#clients() == 1 and clients()[1].id == first, ending)
  end
  for _, name in ipairs({ "go.mod", "a.html" }) do
    vim.cmd("edit " .. name)
    assert(#clients() == 0, name)
  end
end

local function try_attaching_again(end_server)
  open_with_errors("a.dbk")
  local old = clients()[1]
  end_server(old)
  wait_until("the server's end", function() return vim.lsp.get_client_by_id(old.id) == nil end)
  wait_for_diagnostics(0)
  open_with_errors("a.dbk")
  assert(#clients() == 1 and clients()[1].id ~= old.id)
end

local function stop(client)
  if vim.fn.has("nvim-0.11") == 1 then client:stop() else client.stop() end
end

local function kill()
  local children = vim.api.nvim_get_proc_children(vim.fn.getpid())
  assert(#children == 1, "there should be one server")
  vim.loop.kill(children[1], "sigkill")
end

local function try_health()
  if vim.fn.has("nvim-0.11") == 0 then return end
  vim.cmd("checkhealth vim.deprecated")
  wait_for_text("No deprecated functions detected")
end

vim.o.hidden = true
try_fixes()
try_changing_the_dtd()
try_questions()
try_other_files()
try_attaching_again(stop)
try_attaching_again(kill)
try_health()
vim.cmd("qall!")
