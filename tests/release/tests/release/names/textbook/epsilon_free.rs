//! What 0.1.0 generated from `textbook/epsilon_free.ron`.

frozen! {
    grammar "textbook/epsilon_free"
    entries { parse: S }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", DKw "'d'", EKw "'e'",
        AKw "'a'", BKw "'b'", CKw "'c'",
    }
    trivia { Bom, Space }
    rules { S "S", A "A", B "B" }
    productions { 1 SD of S, 2 SA of S, 3 SE of S, 4 AA of A, 5 AB of A, 6 BB of B, 7 BC of B }
    enum S { D(ast::SD<'t>), A(ast::A<'t>), E(ast::SE<'t>) }
    enum A { A(Token<'t>), B(ast::AB<'t>) }
    enum B { B(Token<'t>), C(Token<'t>) }
    struct SD { s: Views<'t, ast::S<'t>> }
    struct SE { b: ast::B<'t> }
    struct AB { b: ast::B<'t>, a: ast::A<'t> }
}
