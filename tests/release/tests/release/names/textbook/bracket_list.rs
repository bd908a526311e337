//! What 0.1.0 generated from `textbook/bracket_list.ron`.

frozen! {
    grammar "textbook/bracket_list"
    entries { parse: S }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", LBracket "'['",
        RBracket "']'", NKw "'n'", Comma "','",
    }
    trivia { Bom, Space }
    rules { S "S", A "A", B "B" }
    productions { 1 S of S, 2 AEmpty of A, 3 AN of A, 4 BEmpty of B, 5 BComma of B }
    enum A { Empty(ast::AEmpty<'t>), N(ast::AN<'t>) }
    enum B { Empty(ast::BEmpty<'t>), Comma(ast::BComma<'t>) }
    struct S { a: ast::A<'t> }
    struct AEmpty {}
    struct AN { b: ast::B<'t> }
    struct BEmpty {}
    struct BComma { b: ast::B<'t> }
}
