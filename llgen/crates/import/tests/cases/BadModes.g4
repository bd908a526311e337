grammar BadModes;
a : A ;
A : 'a' -> pushMode(Nowhere) ;
B : 'b' -> popMode, popMode ;
C : 'c' -> pushMode(DEFAULT_MODE), pushMode(DEFAULT_MODE) ;
D : 'd' -> popMode, mode(DEFAULT_MODE) ;
