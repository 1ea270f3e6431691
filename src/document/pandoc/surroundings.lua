-- Drops what codedown's own pages put around their content.

local wrappers = { literal = true, row = true, prose = true, code = true }

local without_chrome = {
  Div = function(div)
    if wrappers[div.classes[#div.classes]] then return div.content end
  end,
  Header = function(heading)
    local first = heading.content[1]
    if first and first.t == "Span" and first.classes:includes("number") then
      heading.content = { table.unpack(heading.content, 3) }
    end
    return heading
  end,
  Link = function(link)
    if link.classes:includes("anchor") then return {} end
  end,
  Plain = function(plain)
    if #plain.content == 0 then return {} end
  end,
}

function Pandoc(document)
  if pandoc.utils.stringify(document.meta.generator or "") ~= "codedown" then return nil end
  document.meta.generator, document.meta.viewport = nil, nil
  -- Pandoc 3 reads only the page's main element, but Pandoc 2 reads what is around it too.
  local main = document.blocks:find_if(function(block)
    return block.t == "Div" and block.attributes.role == "main"
  end)
  local content = pandoc.walk_block(pandoc.Div(main and main.content or document.blocks), without_chrome)
  return pandoc.Pandoc(content.content, document.meta)
end
