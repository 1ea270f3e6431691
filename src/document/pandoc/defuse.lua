-- For --raw-html=escape: HTML becomes text, and links that would run a script lead nowhere.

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

function Image(image)
  if is_armed(image.src) then return image.caption end
end

function RawInline(raw)
  if raw.format:find("^html") then return pandoc.Str(raw.text) end
end

function RawBlock(raw)
  if raw.format:find("^html") then return pandoc.Para({ pandoc.Str(raw.text) }) end
end
