--- An LDoc line is plain code.
-- -- # Memoizing
-- -- -- as in `cache[[key]]`
---BEGIN---
local function memo(f)
  return setmetatable({}, { __index = function(t, k) t[k] = f(k); return t[k] end })
end
---END---
return memo
