grammar BadText;
import Absent;
a : '' | '\q' | A -> skip ;
A : [z-a] | 'ab'..'c' | '\u12' ;
B : 'b' -> jump ;
B : 'c' ;
