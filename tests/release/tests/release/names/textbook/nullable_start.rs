//! What 0.1.0 generated from `textbook/nullable_start.ron`.

frozen! {
    grammar "textbook/nullable_start"
    entries { parse: S }
    kinds { EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", AKw "'a'", BKw "'b'" }
    trivia { Bom, Space }
    rules { S "S", A "A" }
    productions { 1 SA of S, 2 SEmpty of S, 3 AA of A, 4 AB of A }
    enum S { A(ast::SA<'t>), Empty(ast::SEmpty<'t>) }
    enum A { A(ast::AA<'t>), B(Token<'t>) }
    struct SA { a: ast::A<'t>, s: ast::S<'t> }
    struct SEmpty {}
    struct AA { a: ast::A<'t> }
}
