// An operator with no token of its own.
grammar Apply;
input : term EOF ;
term : term term | term '+' term | NAME | '(' term ')' ;
NAME : [a-z] ;
SPACE : ' ' -> skip ;
