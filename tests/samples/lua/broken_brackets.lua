print(f(1)
local a = t[1)
local b = f(g({ 1
local c = 1
local d = 2 ) ) ) )
local e = 3
