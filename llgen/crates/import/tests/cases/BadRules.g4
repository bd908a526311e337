grammar BadRules;
a : absent | ~a | 'a'..'z' ;
