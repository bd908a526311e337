#!/usr/bin/env lua
local a <const>, b = 1
local function f(x, ...) return ... end
function m.n:o() end
a.b[1], f().c, (d).e = 1, 2;
f "s" { } :g(1).h = nil
(f)(1)
if a then elseif b then else end
while true do break end
repeat goto done until false
for i = 1, 10, 2 do end
for k, v in next, t do end
::done:: do end
return 1, 2;
