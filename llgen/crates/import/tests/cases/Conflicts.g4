grammar Conflicts;
file : (peek | guess | branch)* EOF ;
peek : '!' NAME '=' | '!' NAME ':' ;
guess : NAME+ '=' | NAME+ ':' ;
branch : 'if' branch ('else' branch)? | ';' ;
NAME : [a-z] ;
SPACE : ' ' -> skip ;
