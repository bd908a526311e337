//! What 0.1.0 generated from `textbook/shift_reduce.ron`.

frozen! {
    grammar "textbook/shift_reduce"
    entries { parse: S }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", XKw "'x'", AKw "'a'",
        BKw "'b'",
    }
    trivia { Bom, Space }
    rules { S "S", A "A" }
    productions { 1 SX of S, 2 SA of S, 3 A of A }
    enum S { X(Token<'t>), A(ast::SA<'t>) }
    struct SA { a: ast::A<'t>, s: ast::S<'t> }
    struct A { s: ast::S<'t> }
}
