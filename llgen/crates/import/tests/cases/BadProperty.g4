grammar BadProperty;
a : A ;
A : [\p{InBasic_Latin}] ;
