#!/usr/bin/env lua
-- Every statement and expression, once.
local limit <const>, log <close>, n = 0x10, nil
local function pack(...) return { ... } end
function Queue.items:push(item, ...)
  self[#self + 1], self.dirty = item, true;
end
for i = 1, limit, 2 do goto next ::next:: end
for key, value in pairs { 1.5, name = 'x'; [2] = false, } do break end
while not n do n = (f()) end
repeat io.stdout:write "\tdone\n" until n
--[==[ A long comment, with ]] inside. ]==]
if n then elseif log then do end else print [[
text]] end
return function() end
