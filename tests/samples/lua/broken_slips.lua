lcoal a = 1
if a = 1 then f(1,, 2) end
local t = { x = 1 y = 2 }
local b =
local c = 1
while a < b f() end
