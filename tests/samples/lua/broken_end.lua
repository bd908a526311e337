function f()
  if a then
    g()
  return 1
end

function g() end
