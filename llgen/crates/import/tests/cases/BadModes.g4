grammar BadModes;
s : A ;
A : 'a' -> pushMode(Nowhere) ;
