-- For --fenced: Pandoc would write a block without a label as indented code, which is prose.

local function fence(label, code)
  local mark = label:find("`") and "~" or "`"
  local longest = 2
  for run in code:gmatch(mark .. "+") do longest = math.max(longest, #run) end
  local row = mark:rep(longest + 1)
  return pandoc.RawBlock("markdown", row .. label .. "\n" .. code .. "\n" .. row .. "\n")
end

function CodeBlock(block)
  local hidden = (block.classes[1] or ""):match("^codedown%-(%x*)$")
  if hidden then
    local label = hidden:gsub("..", function(pair) return string.char(tonumber(pair, 16)) end)
    return fence(label, block.text)
  end
  -- Where the labels were hidden, a block without one was indented in the input too.
  if #block.classes == 0 and not LABELS_ARE_HIDDEN then
    return fence("", block.text)
  end
end
