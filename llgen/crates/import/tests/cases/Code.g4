grammar Code;
options { superClass = Base; }
tokens { INDENT }
@parser::members {
    int depth; // }
    String close = "}";
}
list returns [int count] @init { $count = 0; }
    : {depth < 3}? item[1] { $count++; } INDENT? EOF
    ;
    finally { done(); }
item[int level] : NAME ;
NAME : [a-z]+ { if (x) { emit('}'); } } ;
