grammar Folding;
options { caseInsensitive = true; }
file : (text | upper | face | word | other)* EOF ;
text : TEXT ;
upper : UPPER ;
face : FACE ;
word : WORD ;
other : OTHER ;
TEXT : '\'' ~['\u0080-\uFFFF]* '\'' ;
UPPER : '^' [\p{Lu}] ;
FACE : '\uD83D\uDE00' ;
WORD : 'ask' [\p{Alnum}]* ;
SPACE : ' ' -> skip ;
OTHER : . ;
