-- A session in a real editor, for test_editors.py: it prints what a user would see at each step.
local function say(...)
  io.stdout:write(table.concat({ ... }, ' '), '\n')
end

local function wait_until(condition)
  assert(vim.wait(60000, condition, 10), 'the server did not answer')
end

local function session()
  wait_until(function() return #vim.diagnostic.get(0) > 0 end)
  local fault = vim.diagnostic.get(0)[1]
  say('error', fault.lnum + 1, vim.diagnostic.severity[fault.severity], fault.message:match('[^\n]*'))

  vim.cmd("normal! 3GA'")
  wait_until(function() return #vim.diagnostic.get(0) == 0 end)
  say('mended')

  vim.fn.cursor(1, 1)
  vim.fn.search('LAST')
  vim.cmd('normal gd')
  wait_until(function() return vim.fn.line('.') ~= 1 end)
  say('jumped', vim.fn.line('.'), vim.fn.col('.'))

  vim.fn.cursor(2, 2)
  vim.cmd('normal K')
  wait_until(function() return #vim.api.nvim_list_wins() > 1 end)
  say('hover', vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2]), 0, 1, false)[1])

  -- With no PATH, only the server can format.
  vim.env.PATH = ''
  vim.cmd('SnobolFormat')
  vim.cmd('silent write')
end

local finished, reason = pcall(session)
if not finished then
  say('failed', reason)
end
vim.cmd('qall!')
