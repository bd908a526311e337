grammar BadTokens;
a : A ;
A : ~'ab' Absent ;
