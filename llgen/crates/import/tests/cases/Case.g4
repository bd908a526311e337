grammar Case;
options { caseInsensitive = true; }
query : 'select' (NAME | HEX | UNIT)+ FROM NAME EOF ;
FROM : 'FROM' ;
UNIT options { caseInsensitive = false; } : 'mW' ;
HEX  : '0x' DIGIT+ ;
NAME : [a-z]+ ;
SPACE : ' ' -> skip ;
fragment DIGIT options { caseInsensitive = false; } : [0-9A-F] ;
