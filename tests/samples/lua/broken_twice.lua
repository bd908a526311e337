function f()
  if a then
    x()
  >=
  y()
end
z = 1 + + 2
w()
v()
