/*
 * A licence, with /* inside it.
 */

/** Declarations. */
grammar Layout;

// The start.
file : declaration* EOF ; // to the end

declaration
    // A record has fields.
    : RECORD NAME LBRACE field (COMMA field)* COMMA? RBRACE // the usual one
    | 'use' NAME ('.' NAME)* ('as' /* not a path */ NAME)? ';'
    | 'procedure' NAME '(' (NAME ':' NAME (';' NAME ':' NAME)*)? ')' ('returns' NAME | 'raises' NAME (',' NAME)*
      | 'calls' 'back' NAME 'with' NAME 'and' NAME 'before' NAME 'after' NAME 'unless' NAME 'until' NAME) ';'
    ;

field : (NAME | 'use' | NAME) modifiers? ;
modifiers : '!'* ;

// Never called, but a caller could begin here.
lone_field : field EOF ;
spare : NAME NAME ;

// Keywords
RECORD : 'record' ;
GOTO   : 'goto' ; // reserved

LBRACE : '{' ;
RBRACE : '}' ;
COMMA  : ',' ;
NAME   : LETTER (LETTER | '0'..'9')* ;
SPACE  : (' ' | '\r' | '\n')+ -> channel(HIDDEN) ;

// Latin and Greek.
fragment LETTER
    : 'a'..'z' | '_' | '#' | '\u00C0'..'\u00D6' | '\u00D8'..'\u00F6' | '\u0100'..'\u017F' | '\u0180'..'\u024F'
    | '\u0391'..'\u03A1' | '\u03A3'..'\u03A9' | '\u03B1'..'\u03C9' | '\u1E00'..'\u1EFF' | '\u1F00'..'\u1FFF'
    ;

// The end.
