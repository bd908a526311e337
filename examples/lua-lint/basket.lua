local basket = {}

-- The price of all the items together.
function basket.total(items)
  local sum = 0
  for _, item in ipairs(items) do
    if(item.count > 0)then -- A count can be negative after a refund.
      sum = sum + item.count * item.price
    end
  end
  return sum
end

local currency = "EUR" -- This comment is not about the next function.
function basket.show(items)
  -- lint: allow needless-parentheses
  while (#items > 0) do
    print(table.remove(items).name, currency)
  end
end

return basket
