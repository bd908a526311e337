//! What 0.1.0 generated from `shipped/json.ron`.

frozen! {
    grammar "shipped/json"
    entries { parse: Value }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", String "String", Number "Number",
        Space "Space", LBrace "'{'", Comma "','", RBrace "'}'", LBracket "'['", RBracket "']'",
        TrueKw "'true'", FalseKw "'false'", NullKw "'null'", Colon "':'",
    }
    trivia { Bom, Space }
    rules { Value "value", Member "member" }
    productions {
        1 ValueObject of Value, 2 ValueArray of Value, 3 ValueString of Value,
        4 ValueNumber of Value, 5 ValueTrue of Value, 6 ValueFalse of Value, 7 ValueNull of Value,
        8 Member of Member,
    }
    enum Value {
        Object(ast::ValueObject<'t>), Array(ast::ValueArray<'t>), String(Token<'t>),
        Number(Token<'t>), True(Token<'t>), False(Token<'t>), Null(Token<'t>),
    }
    struct ValueObject { members: Views<'t, ast::Member<'t>> }
    struct ValueArray { items: Views<'t, ast::Value<'t>> }
    struct Member { key: Token<'t>, value: ast::Value<'t> }
}
