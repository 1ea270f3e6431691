-- For --raw-html=escape: HTML becomes text, and links that would run a script lead nowhere.
-- IS_WEB_PAGE is set above, and so is IS_TYPED, which has the keys of --metadata.

local function is_armed(url)
  url = url:gsub("[%c ]", ""):lower()
  for _, kind in ipairs({ "png", "gif", "jpeg", "webp" }) do
    if url:find("^data:image/" .. kind) then return false end
  end
  return url:find("^javascript:") or url:find("^vbscript:") or url:find("^data:") or url:find("^file:")
end

function Link(link)
  if is_armed(link.target) then return link.content end
end

-- Pandoc embeds a page or a PDF that is named as an image.
local function is_embedded(url)
  local extension = url:gsub("[?#].*", ""):lower():match("%.(%w+)$") or ""
  return IS_WEB_PAGE and (extension:find("html?$") or ({ xml = 1, xht = 1, pdf = 1, swf = 1 })[extension])
end

function Image(image)
  if is_armed(image.src) or is_embedded(image.src) then return image.caption end
end

function RawInline(raw)
  if raw.format:find("^html") then return pandoc.Str(raw.text) end
end

function RawBlock(raw)
  if raw.format:find("^html") then return pandoc.Para({ pandoc.Str(raw.text) }) end
end

local function set_of(words)
  local set = {}
  for word in words:gmatch("%S+") do set[word] = true end
  return set
end

-- Templates show these as text, or only citations read them.
local SHOWN = set_of("title subtitle author date abstract references nocite bibliography csl")
-- These name scripts and styles to load, or are markup for the page.
local LOADED = set_of("css header-includes include-before include-after math highlighting-css theme")

-- A template puts other values into attributes, styles and scripts, and escapes them for none.
local function inert(value)
  local kind = pandoc.utils.type(value)
  if kind == "boolean" then return value end
  if kind == "List" or kind == "table" then
    for key, inner in pairs(value) do value[key] = inert(inner) end
    return value
  end
  return pandoc.MetaString((pandoc.utils.stringify(value):gsub("[<>\"'`\\(){};&=%c]", "")))
end

-- One pass over the whole document comes last, and so sees what the functions above have made.
function Pandoc(document)
  if not IS_WEB_PAGE then return end
  local meta = document.meta
  for key, value in pairs(meta) do
    if IS_TYPED[key] then
      -- The user's own command line is trusted.
    elseif LOADED[key] or key:find("[-_]url$") then
      meta[key] = nil
    elseif key == "pagetitle" or key == "title-prefix" or key == "description" then
      meta[key] = pandoc.MetaInlines({ pandoc.Str(pandoc.utils.stringify(value)) })
    elseif SHOWN[key] and pandoc.utils.type(value) == "Blocks" and key ~= "abstract" then
      meta[key] = pandoc.MetaInlines(pandoc.utils.blocks_to_inlines(value))
    elseif not SHOWN[key] then
      meta[key] = inert(value)
    end
  end
  return pandoc.Pandoc(document.blocks, meta)
end
