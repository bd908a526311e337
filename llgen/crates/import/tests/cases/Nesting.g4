grammar Nesting;
all : (WORD | QUOTED | HINT)* EOF ;
OPEN    : '(*' ;
COMMENT : ('--' ~[\r\n]* | BLOCK) -> Skip ;
// An opener would take the hints too, so NOTE is written out.
HINT    : '/*+' ~'*'* '*/' ;
NOTE    : '/*' (NOTE | .)*? '*/' -> skip ;
QUOTED  : '"' (ESCAPE | ~["\\])* '"' ;
WORD    : [a-z]+ ;
SPACE   : [ \r\n] -> skip ;
fragment BLOCK  : OPEN (BLOCK | .)*? ('*)' | EOF) ;
fragment ESCAPE : '\\' (. | EOF) ;
