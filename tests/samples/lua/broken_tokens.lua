print(f("unclosed))
print("bad \q escape", "\256")
a = 1 @ 2
if a != 1 then end
--[[ never closed
b = 2
