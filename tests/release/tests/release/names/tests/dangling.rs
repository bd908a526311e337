//! What 0.1.0 generated from `tests/dangling.ron`.

frozen! {
    grammar "tests/dangling"
    entries { parse: Stat }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", IfKw "'if'",
        ElseKw "'else'", XKw "'x'", Plus "'+'", LParen "'('", RParen "')'",
    }
    trivia { Bom, Space }
    rules { Stat "stat" }
    productions { 1 StatIf of Stat, 2 StatX of Stat, 3 StatParen of Stat }
    enum Stat { If(ast::StatIf<'t>), X(ast::StatX<'t>), Paren(ast::StatParen<'t>) }
    struct StatIf { stat: Views<'t, ast::Stat<'t>>, else_kw: Option<Token<'t>> }
    struct StatX { x_kw: Views<'t, Token<'t>>, plus: Views<'t, Token<'t>> }
    struct StatParen { stat: ast::Stat<'t> }
}
