-- PDF engines that set HTML know nothing of --resource-path, so images are given their full paths.

local function located(url)
  if url:find("^%a[%w+.-]*:") or url:find("^//") or url == "" then return url end
  local name = url:gsub("[?#].*", ""):gsub("%%(%x%x)", function(pair) return string.char(tonumber(pair, 16)) end)
  for _, folder in ipairs(PANDOC_STATE.resource_path) do
    local path = pandoc.path.join({ pandoc.system.get_working_directory(), folder, name })
    local file = io.open(path)
    if file then
      file:close()
      path = path:gsub("\\", "/"):gsub("[^%w/:._-]", function(c) return ("%%%02X"):format(c:byte()) end)
      -- Pandoc 3 does not decode a file: URL, so only a drive letter gets one.
      return path:find("^/") and path or "file:///" .. path
    end
  end
  io.stderr:write("[WARNING] Could not fetch resource " .. url .. "\n")
end

function Image(image)
  local url = located(image.src)
  if not url then return image.caption end
  image.src = url
  return image
end

function RawInline(raw)
  if not raw.format:find("^html") then return nil end
  raw.text = raw.text:gsub("(<[iI][mM][gG]%f[%s][^>]-%s[sS][rR][cC]=)([\"'])(.-)%2", function(start, quote, url)
    return start .. quote .. (located(url) or "") .. quote
  end)
  return raw
end

RawBlock = RawInline
