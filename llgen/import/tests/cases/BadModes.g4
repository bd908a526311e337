grammar BadModes;
a : A ;
A : 'a' -> pushMode(Nowhere) ;
B : 'b' -> popMode, popMode ;
