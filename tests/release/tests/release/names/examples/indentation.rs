//! What 0.1.0 generated from `examples/indentation.ron`.

frozen! {
    grammar "examples/indentation"
    entries { parse: Script }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Number "Number", String "String",
        Newline "Newline", Indent "Indent", Dedent "Dedent", Space "Space", Comment "Comment",
        SayKw "'say'", RepeatKw "'repeat'", Colon "':'",
    }
    trivia { Bom, Space, Comment }
    rules { Script "script", Statement "statement" }
    productions { 1 Script of Script, 2 StatementSay of Statement, 3 StatementRepeat of Statement }
    enum Statement { Say(ast::StatementSay<'t>), Repeat(ast::StatementRepeat<'t>) }
    struct Script { statements: Views<'t, ast::Statement<'t>> }
    struct StatementSay { string: Token<'t>, newline: Token<'t> }
    struct StatementRepeat {
        times: Token<'t>, newline: Token<'t>, indent: Token<'t>,
        body: Views<'t, ast::Statement<'t>>, dedent: Token<'t>,
    }
}
