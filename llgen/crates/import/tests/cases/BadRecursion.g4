grammar BadRecursion;
a : b 'x' | 'y' ;
b : a 'z' ;
