//! What 0.1.1 generated from `0.1.1/bencode.ron`.

frozen! {
    grammar "0.1.1/bencode"
    entries { parse: Value }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", String "String", Integer "Integer",
        Space "Space", LKw "'l'", EKw "'e'", DKw "'d'",
    }
    trivia { Bom, Space }
    rules { Value "value", Entry "entry" }
    productions {
        1 ValueString of Value, 2 ValueInteger of Value, 3 ValueList of Value,
        4 ValueDictionary of Value, 5 Entry of Entry,
    }
    enum Value {
        String(Token<'t>), Integer(Token<'t>), List(ast::ValueList<'t>),
        Dictionary(ast::ValueDictionary<'t>),
    }
    struct ValueList { items: Views<'t, ast::Value<'t>> }
    struct ValueDictionary { entries: Views<'t, ast::Entry<'t>> }
    struct Entry { key: Token<'t>, value: ast::Value<'t> }
}
