//! What 0.1.0 generated from `tests/contextual.ron`.

frozen! {
    grammar "tests/contextual"
    entries { parse: Query }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Space "Space",
        FromKw "'from'", WhereKw "'where'", DropKw "'drop'", MoveKw "'move'", ToKw "'to'",
    }
    trivia { Bom, Space }
    rules { Query "query", Alias "alias" }
    productions {
        1 QueryFrom of Query, 2 QueryDrop of Query, 3 QueryMoveTo of Query,
        4 QueryMoveName of Query, 5 Alias of Alias,
    }
    enum Query {
        From(ast::QueryFrom<'t>), Drop(ast::QueryDrop<'t>), MoveTo(ast::QueryMoveTo<'t>),
        MoveName(ast::QueryMoveName<'t>),
    }
    struct QueryFrom { alias: ast::Alias<'t>, name: Token<'t> }
    struct QueryDrop { alias: ast::Alias<'t> }
    struct QueryMoveTo { name: Views<'t, Token<'t>> }
    struct QueryMoveName { name: Token<'t> }
    struct Alias { name: Option<Token<'t>> }
}
