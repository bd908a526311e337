--[==[ a long ]] comment ]==] --[= and a short one
return 3, 3., .5e-3, 0xA.8p+1, 0Xff,
  'a"\'\65\0659\x41\u{7FFFFFFF}', "one \z
     line\
two", [[
]=x]], [=[]]]=]
