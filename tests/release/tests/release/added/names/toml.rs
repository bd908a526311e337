//! What 0.1.1 generated from `0.1.1/toml.ron`.

frozen! {
    grammar "0.1.1/toml"
    entries { parse: Document }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Boolean "Boolean", Integer "Integer",
        Float "Float", LocalDate "LocalDate", LocalTime "LocalTime", LocalDateTime "LocalDateTime",
        OffsetDateTime "OffsetDateTime", BareKey "BareKey", BasicString "BasicString",
        LiteralString "LiteralString", MultilineBasicString "MultilineBasicString",
        MultilineLiteralString "MultilineLiteralString", OpenTableArray "OpenTableArray",
        CloseTableArray "CloseTableArray", Newline "Newline", Space "Space", Comment "Comment",
        LBracket "'['", RBracket "']'", Eq "'='", Dot "'.'", Comma "','", LBrace "'{'",
        RBrace "'}'",
    }
    trivia { Bom, Space, Comment }
    rules { Document "document", Table "table", Pair "pair", Key "key", Value "value" }
    productions {
        1 Document of Document, 2 TableStandard of Table, 3 TableArrayElement of Table,
        4 Pair of Pair, 5 Key of Key, 6 ValueBasicString of Value, 7 ValueLiteralString of Value,
        8 ValueMultilineBasicString of Value, 9 ValueMultilineLiteralString of Value,
        10 ValueInteger of Value, 11 ValueFloat of Value, 12 ValueBoolean of Value,
        13 ValueOffsetDateTime of Value, 14 ValueLocalDateTime of Value, 15 ValueLocalDate of Value,
        16 ValueLocalTime of Value, 17 ValueArray of Value, 18 ValueInlineTable of Value,
    }
    enum Table { Standard(ast::TableStandard<'t>), ArrayElement(ast::TableArrayElement<'t>) }
    enum Value {
        BasicString(Token<'t>), LiteralString(Token<'t>), MultilineBasicString(Token<'t>),
        MultilineLiteralString(Token<'t>), Integer(Token<'t>), Float(Token<'t>), Boolean(Token<'t>),
        OffsetDateTime(Token<'t>), LocalDateTime(Token<'t>), LocalDate(Token<'t>),
        LocalTime(Token<'t>), Array(ast::ValueArray<'t>), InlineTable(ast::ValueInlineTable<'t>),
    }
    struct Document {
        newline: Views<'t, Token<'t>>, pairs: Views<'t, ast::Pair<'t>>,
        line_end: Views<'t, Token<'t>>, tables: Views<'t, ast::Table<'t>>,
    }
    struct TableStandard {
        key: ast::Key<'t>, line_end: Views<'t, Token<'t>>, pairs: Views<'t, ast::Pair<'t>>,
    }
    struct TableArrayElement {
        key: ast::Key<'t>, line_end: Views<'t, Token<'t>>, pairs: Views<'t, ast::Pair<'t>>,
    }
    struct Pair { key: ast::Key<'t>, value: ast::Value<'t> }
    struct Key { parts: Views<'t, Token<'t>> }
    struct ValueArray { newline: Views<'t, Token<'t>>, items: Views<'t, ast::Value<'t>> }
    struct ValueInlineTable { pairs: Views<'t, ast::Pair<'t>> }
}
