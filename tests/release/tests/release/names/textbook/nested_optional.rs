//! What 0.1.0 generated from `textbook/nested_optional.ron`.

frozen! {
    grammar "textbook/nested_optional"
    entries { parse: S }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", AKw "'a'", BKw "'b'",
        CKw "'c'", DKw "'d'",
    }
    trivia { Bom, Space }
    rules { S "S", A "A" }
    productions { 1 SAS of S, 2 SA of S, 3 AB of A, 4 AD of A, 5 AEmpty of A }
    enum S { AS(ast::SAS<'t>), A(ast::A<'t>) }
    enum A { B(ast::AB<'t>), D(Token<'t>), Empty(ast::AEmpty<'t>) }
    struct SAS { s: ast::S<'t> }
    struct AB { a: ast::A<'t> }
    struct AEmpty {}
}
