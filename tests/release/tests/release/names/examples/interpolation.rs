//! What 0.1.0 generated from `examples/interpolation.ron`.

frozen! {
    grammar "examples/interpolation"
    entries { parse: Expr }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Quote "Quote",
        Close "Close", Space "Space", Text "Text", Escape "Escape", Open "Open", Plus "'+'",
        UpperKw "'upper'", LParen "'('", RParen "')'",
    }
    trivia { Bom, Space }
    rules { Expr "expr", Term "term", Part "part" }
    productions {
        1 Expr of Expr, 2 TermVariable of Term, 3 TermUpper of Term, 4 TermString of Term,
        5 PartText of Part, 6 PartEscape of Part, 7 PartHole of Part,
    }
    enum Term { Variable(Token<'t>), Upper(ast::TermUpper<'t>), String(ast::TermString<'t>) }
    enum Part { Text(Token<'t>), Escape(Token<'t>), Hole(ast::PartHole<'t>) }
    struct Expr { terms: Views<'t, ast::Term<'t>> }
    struct TermUpper { expr: ast::Expr<'t> }
    struct TermString { parts: Views<'t, ast::Part<'t>> }
    struct PartHole { expr: ast::Expr<'t> }
}
