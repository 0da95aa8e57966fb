-- Starts `snobol lsp` for SNOBOL buffers, in Neovim 0.7 or later. One server serves them all.
local snobol = {}

local file_types = { 'snobol4', 'snobol3', 'sds930', 'alc', 'vanilla', 'spitbol' }
local client_id

local function attach(command)
  local config = { name = 'snobol', cmd = command, root_dir = vim.fn.getcwd() }
  if vim.lsp.start then
    vim.lsp.start(config)
    return
  end
  if not (client_id and vim.lsp.get_client_by_id(client_id)) then
    client_id = vim.lsp.start_client(config)
  end
  if client_id then
    vim.lsp.buf_attach_client(0, client_id)
  end
end

local function format()
  (vim.lsp.buf.format or vim.lsp.buf.formatting_sync)()
end

local function map_keys()
  local actions = { K = 'hover', gd = 'definition', gr = 'references', gO = 'document_symbol' }
  for keys, action in pairs(actions) do
    vim.keymap.set('n', keys, vim.lsp.buf[action], { buffer = true })
  end
end

function snobol.setup(options)
  options = options or {}
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('snobol', {}),
    pattern = file_types,
    callback = function()
      attach(options.command or { 'snobol', 'lsp' })
      vim.bo.omnifunc = 'v:lua.vim.lsp.omnifunc'
      vim.api.nvim_buf_create_user_command(0, 'SnobolFormat', format, {})
      if options.keys ~= false then
        map_keys()
      end
    end,
  })
end

return snobol
