//! What 0.1.0 generated from `examples/fallback.ron`.

frozen! {
    grammar "examples/fallback"
    entries { parse: Program }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Number "Number",
        Space "Space", Eq "'='", Semicolon "';'", Underscore "'_'", LParen "'('", Comma "','",
        RParen "')'",
    }
    trivia { Bom, Space }
    rules { Program "program", Statement "statement", Pattern "pattern", Value "value" }
    productions {
        1 Program of Program, 2 StatementAssign of Statement, 3 StatementShow of Statement,
        4 PatternName of Pattern, 5 PatternIgnore of Pattern, 6 PatternTuple of Pattern,
        7 ValueName of Value, 8 ValueNumber of Value, 9 ValueTuple of Value,
    }
    enum Statement { Assign(ast::StatementAssign<'t>), Show(ast::StatementShow<'t>) }
    enum Pattern { Name(Token<'t>), Ignore(Token<'t>), Tuple(ast::PatternTuple<'t>) }
    enum Value { Name(Token<'t>), Number(Token<'t>), Tuple(ast::ValueTuple<'t>) }
    struct Program { statements: Views<'t, ast::Statement<'t>> }
    struct StatementAssign { pattern: ast::Pattern<'t>, value: ast::Value<'t> }
    struct StatementShow { value: ast::Value<'t> }
    struct PatternTuple { parts: Views<'t, ast::Pattern<'t>> }
    struct ValueTuple { parts: Views<'t, ast::Value<'t>> }
}
