-- For the built-in HTML: what its Markdown has no notation for is written as Pandoc's own HTML.

local function escaped(text)
  return (text:gsub('[&<>"]', { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;", ['"'] = "&quot;" }))
end

local function wrapped(open, blocks, close)
  local all = pandoc.List({ pandoc.RawBlock("html", open) })
  all:extend(blocks)
  all:insert(pandoc.RawBlock("html", close))
  return all
end

local targets = {}

local find_targets = {
  Link = function(link) targets[link.target] = true end,
}

local function is_target(element)
  return element.identifier ~= "" and targets["#" .. element.identifier]
end

local function anchor(element)
  return pandoc.RawInline("html", '<span id="' .. escaped(element.identifier) .. '"></span>')
end

local as_html = {
  -- Text between tags is still read as Markdown, so its signs become entities.
  Math = function(formula)
    local html = pandoc.write(pandoc.Pandoc({ pandoc.Plain({ formula }) }), "html", { wrap_text = "none" })
    html = html:gsub("\n$", ""):gsub("\n", " "):gsub("[*_`~|$\\%[%]]", function(sign)
      return "&#" .. sign:byte() .. ";"
    end)
    return pandoc.RawInline("html", html)
  end,
  Header = function(heading)
    if is_target(heading) then
      heading.content:insert(1, anchor(heading))
      return heading
    end
  end,
  Table = function(element)
    if is_target(element) then return { pandoc.Plain({ anchor(element) }), element } end
  end,
  CodeBlock = function(block)
    if is_target(block) then return { pandoc.Plain({ anchor(block) }), block } end
  end,
  -- Pandoc 3 would write a note as one of GitHub's alerts.
  Div = function(div)
    local id = div.identifier ~= "" and ' id="' .. escaped(div.identifier) .. '"' or ""
    local class = #div.classes > 0 and ' class="' .. escaped(table.concat(div.classes, " ")) .. '"' or ""
    return wrapped("<div" .. id .. class .. ">", div.content, "</div>")
  end,
  DefinitionList = function(list)
    local blocks = pandoc.List()
    for _, item in ipairs(list.content) do
      blocks:extend(wrapped("<dt>", { pandoc.Para(item[1]) }, "</dt>"))
      for _, definition in ipairs(item[2]) do
        local paragraphs = pandoc.walk_block(pandoc.Div(definition), {}).content
        if paragraphs[1] and paragraphs[1].t == "Plain" then paragraphs[1] = pandoc.Para(paragraphs[1].content) end
        blocks:extend(wrapped("<dd>", paragraphs, "</dd>"))
      end
    end
    return wrapped("<dl>", blocks, "</dl>")
  end,
}

return { find_targets, as_html }
