grammar BadSyntax;
a : 'a' b
b : 'b' ;
