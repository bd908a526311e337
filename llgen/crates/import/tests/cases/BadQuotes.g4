grammar BadQuotes;
sum : N "+" N ;
