//! What 0.1.1 generated from `0.1.1/doubtful_operators.ron`.

frozen! {
    grammar "0.1.1/doubtful_operators"
    entries { parse: Value }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Number "Number",
        Space "Space", ToKw "'to'", Bang "'!'", Star "'*'",
    }
    trivia { Bom, Space }
    rules { Value "value" }
    productions {
        1 ValueNumber of Value, 2 ValueToName of Value, 3 ValueTo of Value,
        4 ValuePostfixTo of Value, 5 ValueBang of Value, 6 ValueStar of Value,
    }
    enum Value {
        Number(Token<'t>), ToName(ast::ValueToName<'t>), To(ast::ValueTo<'t>),
        PostfixTo(ast::ValuePostfixTo<'t>), Bang(ast::ValueBang<'t>), Star(ast::ValueStar<'t>),
    }
    struct ValueToName { name: Token<'t> }
    struct ValueTo { lhs: ast::Value<'t>, rhs: ast::Value<'t> }
    struct ValuePostfixTo { operand: ast::Value<'t> }
    struct ValueBang { operand: ast::Value<'t> }
    struct ValueStar { lhs: ast::Value<'t>, rhs: ast::Value<'t> }
}
