grammar Operators;

input : expr EOF ;

expr
    : expr '[' index=expr ']'                       # Index
    | expr '(' (args+=expr (',' args+=expr)*)? ')'  # Call
    | <assoc=right> expr '^' expr                   # Power
    | '-' expr                                      # Negate
    | lhs=expr op=('*' | '/') rhs=expr              # Binary
    | lhs=expr op=('+' | '-') rhs=expr              # Binary
    | expr ('*' | '%') expr                         # Again
    | expr 'is' 'not'? operand='null'               # IsNull
    | 'not' expr                                    # Not
    | expr 'and' expr                               # And
    | <assoc=right> expr '?' expr ':' expr          # If
    | '(' expr ')'                                  # Group
    | NAME                                          # Name
    ;

NAME  : [a-z]+ ;
SPACE : ' ' -> skip ;
