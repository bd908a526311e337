grammar MisspeltInLexer;
sum : NUMBER ;
NUMBER : DIGTI+ '.' DIGTI+ ;
fragment DIGIT : [0-9] ;
