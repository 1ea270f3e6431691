-- Keeps literal blocks as they are when Pandoc writes Markdown.
--
-- Pandoc 3 loses the indentation of a code block that opens a quotation, and every Pandoc fences
-- one that has a class, so the lines are written out here.
-- With ONLY_MEND set, the result is what Pandoc 2 writes.

function BlockQuote(quote)
  if ONLY_MEND and PANDOC_VERSION[1] < 3 then return nil end
  local blocks = {}
  for _, block in ipairs(quote.content) do
    if block.t ~= "CodeBlock" or (ONLY_MEND and #block.classes > 0) then break end
    blocks[#blocks + 1] = (block.text .. "\n"):gsub("[^\n]*\n", function(line)
      return ((ONLY_MEND and line == "\n") and ">" or ">     ") .. line
    end)
  end
  if #blocks == 0 then return nil end
  local code = pandoc.RawBlock("markdown", table.concat(blocks, ">\n"))
  local rest = { table.unpack(quote.content, #blocks + 1) }
  if #rest == 0 then return code end
  -- Text that follows the code gets a quotation of its own.
  if PANDOC_VERSION[1] >= 3 and #quote.content[1].classes == 0 then
    return { code, pandoc.BlockQuote(rest) }
  end
end
