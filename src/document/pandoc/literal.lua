-- Restores literal blocks, and drops what codedown's own pages add to their content.

-- Pandoc 3 loses the indentation of a code block that opens a quotation, and fences one that has
-- a class, so the lines are written out here.
function BlockQuote(quote)
  local blocks = {}
  for _, block in ipairs(quote.content) do
    if block.t ~= "CodeBlock" then return nil end
    blocks[#blocks + 1] = ">     " .. block.text:gsub("\n", "\n>     ") .. "\n"
  end
  if #blocks > 0 then
    return pandoc.RawBlock("markdown", table.concat(blocks, ">\n"))
  end
end

function Div(div)
  for _, class in ipairs({ "literal", "row", "prose", "code" }) do
    if div.classes:includes(class) then return div.content end
  end
end

function Link(link)
  if link.classes:includes("anchor") and #link.content == 0 then return {} end
end

function Plain(plain)
  if #plain.content == 0 then return {} end
end

function Meta(meta)
  meta.generator, meta.viewport = nil, nil
  return meta
end
