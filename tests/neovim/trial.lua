-- What a user would do in Neovim. Each step waits for its outcome, and fails if that never comes.

local function expect(what, has_happened)
  assert(vim.wait(30000, has_happened, 20), "waited in vain for this: " .. what)
  io.stdout:write("ok: ", what, "\n")
end

local function edit(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit " .. name)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function errors()
  return vim.diagnostic.get(0)
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "x", false)
end

-- Takes the first entry of a menu, where the user would choose.
vim.ui.select = function(items, _, choose)
  choose(items[1])
end

local function edit_a_grammar()
  edit("part.ron", { [[Part(rules: { "pair": "'(' word word ')'" })]] })
  edit("main.ron", {
    "Grammar(\r",
    '    include: ["part.ron"],\r',
    "    rules: {\r",
    [[        "line": "'😀' word '!' | '😀' pair",]] .. "\r",
    [[        "word": "'a' | 'b'",]] .. "\r",
    "    },\r",
    ")\r",
  })
  expect("a conflict shows in a grammar with CRLF", function()
    return #errors() == 1 and errors()[1].code == "conflict"
  end)

  vim.api.nvim_win_set_cursor(0, { errors()[1].lnum + 1, errors()[1].col })
  vim.lsp.buf.code_action()
  expect("a quick fix mends it", function()
    return text():find("'😀' %(word '!' #%w+ | pair #%w+%)") and #errors() == 0
  end)

  vim.fn.search("(\\zsword", "w")
  vim.lsp.buf.rename("letter")
  expect("a rule is renamed", function()
    return text():find('"letter": ', 1, true) and not text():find("word")
  end)
  vim.cmd("wall")
  assert(vim.fn.readfile("part.ron")[1]:find("letter letter"), "the part was not changed")
  local verdict = vim.fn.system("llgen check main.ron")
  assert(vim.v.shell_error == 0, verdict)
  io.stdout:write("ok: the saved grammar and its part build\n")
end

local function edit_lua()
  edit("script.lua", { "local face = '😀'", "print(face)" })
  type_keys("A )<Esc>")
  expect("a typed error shows in Lua, at its place", function()
    local first = errors()[1]
    return #errors() == 1 and first.lnum == 0 and first.col == #"local face = '😀' "
  end)
  io.stdout:write("    ", errors()[1].message, "\n")
  type_keys("x")
  expect("it goes when it is deleted", function()
    return #errors() == 0
  end)

  type_keys("Gounless face do end<Esc>")
  expect("an unknown statement shows", function()
    return #errors() > 0
  end)
  local grammar = "grammars/lua.ron"
  local widened = vim.tbl_map(function(line)
    return (line:gsub("\"'while' ", "\"('while' | 'unless') "))
  end, vim.fn.readfile(grammar))
  vim.fn.writefile(widened, grammar)
  expect("it goes when the grammar is saved with that statement", function()
    return #errors() == 0
  end)
end

local succeeded, reason = pcall(function()
  edit_a_grammar()
  edit_lua()
end)
if not succeeded then
  io.stdout:write("failed: ", reason, "\n", text(), "\n", vim.inspect(errors()), "\n")
end
vim.cmd(succeeded and "qall!" or "cquit")
