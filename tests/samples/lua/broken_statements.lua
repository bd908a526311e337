a.b
do f() = 1 end
t = { a.b = 1 }
a, f() = 1
x = "s":len()
