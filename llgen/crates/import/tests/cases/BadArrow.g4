grammar BadArrow;
sum ::= N '+' N ;
