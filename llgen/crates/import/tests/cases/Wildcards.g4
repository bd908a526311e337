grammar Wildcards;
file : item* EOF ;
item
    : '{' .*? '}'
    | '#' words+=~(';' | NUMBER)+ ';'
    | '<' NAME?? rest (';' | EOF)
    ;
rest : NAME* ;
NAME : [a-z]+ ;
NUMBER : [0-9]+ ;
SPACE : ' ' -> skip ;
