local function total(items)
  local sum = 0
  for _, item in ipairs(items) do
    if item.count = 0 then
      print("none left of " .. item.name
    end
    sum = sum + item.count * item.price
  end
  return sum
end

lcoal basket = { { name = "pear", count = 3 price = 2 } }
print("total: , total(basket))
