//! What 0.1.0 generated from `textbook/simple.ron`.

frozen! {
    grammar "textbook/simple"
    entries { parse: S }
    kinds { EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", AKw "'a'", BKw "'b'" }
    trivia { Bom, Space }
    rules { S "S", A "A" }
    productions { 1 SA of S, 2 SB of S, 3 A of A }
    enum S { A(ast::SA<'t>), B(ast::SB<'t>) }
    struct SA { s: ast::S<'t>, a: ast::A<'t> }
    struct SB { a: ast::A<'t> }
    struct A {}
}
