grammar Tokens;

all : (STRING | NUMBER | WORD | PATH | ARGS | FENCE | SIGN | EMOJI | NEVER | ODD | '\u0001' | '\'' | '"#')* EOF ;

STRING  : '"' ('\\"' | .)*? '"' ;
NUMBER  : DIGIT* ('.' DIGIT+)? ;
WORD    : [\p{Lu}] ~[\P{Ll}]* ;
NEVER   : 'If' ;
PATH    : '/' [a-z]+ PATH? ;
ARGS    : '(' (ARGS | ~[()])* ')' ;
FENCE   : '[' INNER ']' ;
SIGN    : [-+\]^&~\\] ;
EMOJI   : [\u{1F600}-\u{1F64F}] | '\uD83D' '\uDE00' ;
ODD     : [\uD800-\uDBFF] ;
COMMENT : '(*' (COMMENT | .)*? '*)' -> skip ;
LINE    : '%' ~'\n'* ('\n' | EOF) -> skip ;
SPACE   : ' '* -> skip ;

fragment INNER : '=' INNER '=' | '[' .*? ']' ;
fragment DIGIT : [0-9] ;
