vim.bo.commentstring = "# %s"
vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"

local cmd = vim.list_extend(vim.deepcopy(vim.g.rulec_command or { "rulec" }), { "lsp", "--stdio" })
local config = { name = "rulec", cmd = cmd, root_dir = vim.fn.getcwd() }

-- All buffers share one server, so that it sees the unsaved text of imported files.
if vim.lsp.start then
  vim.lsp.start(config)
else
  -- Neovim 0.7
  if not vim.lsp.get_client_by_id(vim.g.rulec_client or 0) then
    vim.g.rulec_client = vim.lsp.start_client(config)
  end
  if vim.g.rulec_client then
    vim.lsp.buf_attach_client(0, vim.g.rulec_client)
  end
end
