-- Waits for the warning, then renames a word across files, all through Neovim's own client.
local function try()
  local function warning()
    return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.WARN })[1]
  end
  assert(vim.wait(60000, warning, 50), "no warning came")
  assert(warning().message:find('on "**", ', 1, true), warning().message)

  vim.fn.search("special")
  vim.lsp.buf.rename("meaningful")
  local function renamed()
    return vim.api.nvim_get_current_line():find("on meaningful", 1, true) ~= nil
  end
  assert(vim.wait(60000, renamed, 50), "the rename did not arrive")
  assert(vim.fn.getbufline(vim.fn.bufnr("words.atx"), 2)[1] == "word meaningful = [<>&]")
end

local ok, problem = pcall(try)
io.stdout:write(ok and "Neovim: ok\n" or ("Neovim: " .. problem .. "\n"))
vim.cmd(ok and "qall!" or "cquit!")
