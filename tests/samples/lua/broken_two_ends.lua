function f()
  if a then
    x()
end

function g()
  if b then
    x()
end
