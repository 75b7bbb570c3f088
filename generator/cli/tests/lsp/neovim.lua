-- Edits g.y through Neovim's own client, saves it, and quits. Any failure gives the status 1.

local PATIENCE_MS = 20000

-- Debian's Neovim may be older than this function.
---@param config table
vim.lsp.start = vim.lsp.start or function(config)
  vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))
end

---@param what string
---@param holds fun(): boolean
local function await(what, holds)
  assert(vim.wait(PATIENCE_MS, holds, 10), "in vain for " .. what)
end

---@param text string
---@return boolean
local function buffer_has(text)
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n"):find(text, 1, true) ~= nil
end

local function drive()
  dofile("setup.lua")
  vim.cmd("edit g.y")
  await("the conflict", function() return #vim.diagnostic.get(0) == 1 end)
  local conflict = vim.diagnostic.get(0)[1]
  assert(conflict.message:find("e '+' e • '+' e", 1, true), conflict.message)

  vim.api.nvim_win_set_cursor(0, { conflict.lnum + 1, conflict.col })
  ---@param items table[]
  ---@param choose fun(item: table)
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  await("the fix", function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.search("e '+'")
  vim.lsp.buf.rename("sum")
  await("the new name", function() return buffer_has("sum '+' sum") end)

  local format = vim.lsp.buf.format or vim.lsp.buf.formatting
  format()
  await("the formatting", function() return buffer_has("%token N") end)
  vim.cmd("write")
end

local is_done, fault = pcall(drive)
io.stderr:write(fault or "")
vim.cmd(is_done and "quitall!" or "cquit")
