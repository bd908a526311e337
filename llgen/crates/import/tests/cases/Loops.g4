grammar Loops;
file : '1' ~';'* EOF | '2' .*? 'end' EOF | '3' (tag | .)* EOF | '4' tag2+ EOF | '5' NAME*? '.' NAME* EOF ;
tag : '<' .*? '>' ;
tag2 : '<' .*? '>' ;
NAME : [a-z]+ ;
SPACE : ' ' -> skip ;
ANY : . ;
