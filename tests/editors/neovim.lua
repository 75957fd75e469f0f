-- Edits the open file through `coalc lsp`, as Neovim's own client does it, and writes what it saw to $REPORT.
local PATIENCE_MS = 60000

local function wait_for(what, condition)
  assert(vim.wait(PATIENCE_MS, condition, 10), "gave up waiting for " .. what)
end

local function codes()
  local errors = vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
  return vim.tbl_map(function(diagnostic) return diagnostic.code end, errors)
end

local function wait_for_codes(wanted)
  wait_for(vim.inspect(wanted), function() return vim.deep_equal(codes(), wanted) end)
end

local function go_to(text)
  assert(vim.fn.search("\\V" .. text, "cw") > 0, "there is no " .. text)
end

local function drive()
  local id = vim.lsp.start_client({
    cmd = { vim.env.NODE, vim.env.COALC, "lsp" },
    root_dir = vim.fn.getcwd(),
    flags = { debounce_text_changes = 0 },
  })
  vim.lsp.buf_attach_client(0, id)
  local client = vim.lsp.get_client_by_id(id)

  local function ask(method, params)
    local answer = assert(client.request_sync("textDocument/" .. method, params, PATIENCE_MS, 0))
    assert(answer.err == nil, vim.inspect(answer.err))
    return answer.result
  end

  local function at_cursor(more)
    return vim.tbl_extend("error", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  end

  local function take_first_action()
    local params = vim.lsp.util.make_range_params(0, "utf-16")
    params.context = { diagnostics = vim.lsp.diagnostic.get_line_diagnostics() }
    vim.lsp.util.apply_workspace_edit(ask("codeAction", params)[1].edit, "utf-16")
  end

  local report = {}
  wait_for_codes({ "non-exhaustive", "unknown-name" })
  go_to("sides(")
  take_first_action()
  wait_for_codes({ "non-exhaustive" })
  go_to("match")
  take_first_action()
  wait_for_codes({ "hole" })
  go_to("_")
  take_first_action()
  wait_for_codes({})

  go_to("sides(")
  report.hover = ask("hover", at_cursor()).contents.value
  report.definition = vim.uri_to_fname(ask("definition", at_cursor())[1].uri)
  vim.cmd("normal! 3l")
  report.completions = vim.tbl_map(function(item) return item.label end, ask("completion", at_cursor()).items)
  vim.lsp.util.apply_workspace_edit(ask("rename", at_cursor({ newName = "corners" })), "utf-16")
  vim.lsp.util.apply_text_edits(ask("formatting", vim.lsp.util.make_formatting_params()), 0, "utf-16")
  vim.cmd("silent wall")

  client.stop()
  wait_for("the server to end", function() return vim.lsp.get_client_by_id(id) == nil end)
  vim.fn.writefile({ vim.json.encode(report) }, vim.env.REPORT)
end

local is_done, problem = xpcall(drive, debug.traceback)
if not is_done then io.stderr:write(problem, "\nThe diagnostics are ", vim.inspect(vim.diagnostic.get(0)), "\n") end
vim.cmd(is_done and "qall!" or "cquit")
