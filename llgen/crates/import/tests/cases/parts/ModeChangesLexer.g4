lexer grammar ModeChangesLexer;
PUSH      : 'p' -> pushMode(One), pushMode(Two), popMode ;
STAY      : 's' -> pushMode(One), pushMode(Two), popMode, popMode ;
PUSH_HERE : 'h' -> mode(DEFAULT_MODE), pushMode(Two) ;

mode One;
SWITCH : '1' -> popMode, pushMode(Two) ;
RETURN : 'r' -> popMode, pushMode(One), pushMode(Two) ;

mode Two;
POP : '2' -> mode(One), pushMode(Two), popMode, popMode ;
