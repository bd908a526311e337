// Keywords that ignore case in the old way.
grammar Spelt;
query : GO TO NAME EOF ;
GO : G O ;
TO : ('t' | 'T') O ;
NAME : [a-zA-Z]+ ;
SPACE : ' ' -> skip ;
fragment G : [gG] ;
fragment O : [oO] ;
