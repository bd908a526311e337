grammar Misspelt;
sum : trem '+' trem | NUMBR NUMBR ;
term : NUMBER ;
NUMBER : [0-9]+ ;
