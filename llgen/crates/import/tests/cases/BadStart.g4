grammar BadStart;
a : 'x' a ;
