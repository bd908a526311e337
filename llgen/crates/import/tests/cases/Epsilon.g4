grammar Epsilon;
word : 'a' ε ;
ε : 'e' ;
