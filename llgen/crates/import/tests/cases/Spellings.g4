grammar Spellings;
file returns [int[] xs] : public[xs[0]]* EOF ;
public[int x] : BLOCK | LIST ;
LIST : ITEMS ;
fragment ITEMS : ITEMS ',' [0-9] | [0-9] ;
BLOCK : '{' (BLOCK | STRING | CHARACTER | COMMENT | .)*? '}' ;
fragment STRING : '"' ('\\' . | ~["\\])* '"' ;
fragment CHARACTER : '\'' ('\\' . | ~['\\])* '\'' ;
fragment COMMENT : '/*' .*? '*/' | '//' ~[\n]* ;
