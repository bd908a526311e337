lexer grammar ModesLexer;
channels { NOTES }
OPEN : '{{' -> pushMode(Tag) ;
TEXT : ~'{'+ ;

mode Tag;
CLOSE  : '}}' -> popMode ;
NAME   : [a-z]+ ;
DIGITS : [0-9]+ -> type(NAME) ;
QUOTE  : '"' -> more, pushMode(main) ;
RAW    : '`' ~'`'* '`' -> type(STRING) ;
BANG   : '!' -> channel(NOTES), mode(Note) ;
SPACE  : ' ' -> skip ;

mode main;
STRING : '"' -> popMode ;
INSIDE : ~'"'+ -> more ;

mode Note;
NOTE : ~'\n'* '\n' -> channel(NOTES), popMode, pushMode(Tag) ;
