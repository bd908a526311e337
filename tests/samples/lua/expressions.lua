return -2 ^ -3 ^ 4, not a == b, a .. b .. c + 1,
  a or b and c < d | e ~ f & g << h,
  #t // 2 % ~n,
  { x = 1, x == 1; [k] = v, f(x).y, },
  function() end
