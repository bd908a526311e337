lexer grammar OnlyLexer;
A : 'a' ;
