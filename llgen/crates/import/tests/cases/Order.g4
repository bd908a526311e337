grammar Order;
file : e EOF ;
e : <assoc='right'> e '^' e
  | e ('*' e)
  | '(' NAME ')' e
  | e '+' e
  | '+' e
  | e 'IS' 'NOT' e
  | e 'IS' e
  | 'NOT' e
  | '(' e ')'
  | NAME
  ;
NAME : [a-z] ;
SPACE : ' ' -> skip ;
