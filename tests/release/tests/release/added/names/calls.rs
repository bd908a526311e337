//! What 0.1.1 generated from `0.1.1/calls.ron`.

frozen! {
    grammar "0.1.1/calls"
    entries { parse: Call }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Number "Number", Open "Open",
        Note "Note", Space "Space", EndKw "'end'", Comma "','", RParen "')'", Bang "'!'",
    }
    trivia { Bom, Note, Space }
    rules { Call "call", Value "value", Spare "spare" }
    productions { 1 Call of Call, 2 ValueName of Value, 3 ValueNumber of Value, 4 Spare of Spare }
    enum Value { Name(Token<'t>), Number(Token<'t>) }
    struct Call { word: Token<'t>, value: Views<'t, ast::Value<'t>> }
    struct Spare {}
}
