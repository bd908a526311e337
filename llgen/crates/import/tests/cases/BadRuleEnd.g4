grammar BadRuleEnd;
sum : term '+' term
term
    : 'n' ;
