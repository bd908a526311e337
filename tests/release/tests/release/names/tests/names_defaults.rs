//! What 0.1.0 generated from `tests/names_defaults.ron`.

frozen! {
    grammar "tests/names_defaults"
    entries { parse: Start, parse_s: S, parse_stmt: Stmt, parse_fields: Fields }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Plus "Plus", Word "Word", Space "Space",
        AKw "'a'", BKw "'b'", UpperAKw "'A'", TitleNullKw "'Null'", UpperNullKw "'NULL'",
        NullKw "'null'", Plus2 "'+'", Eq "'='", XKw "'x'", YKw "'y'", IfKw "'if'", Dot "'.'",
    }
    trivia { Bom, Space }
    rules { Start "start", S "S", Stmt "stmt", StmtIf "stmt-if", Fields "fields", Word "word" }
    productions {
        1 Start of Start, 2 SAB of S, 3 SAS of S, 4 SA of S, 5 SNull of S, 6 SNull2 of S,
        7 SNull3 of S, 8 SPlus of S, 9 SPlus2 of S, 10 StmtIfAlt of Stmt, 11 StmtWord of Stmt,
        12 StmtWordEq of Stmt, 13 StmtX of Stmt, 14 StmtY of Stmt, 15 StmtIf of StmtIf,
        16 Fields of Fields, 17 Word of Word,
    }
    enum S {
        AB(ast::SAB<'t>), AS(ast::SAS<'t>), A(Token<'t>), Null(Token<'t>), Null2(Token<'t>),
        Null3(Token<'t>), Plus(Token<'t>), Plus2(Token<'t>),
    }
    enum Stmt {
        If(ast::StmtIf<'t>), Word(Token<'t>), WordEq(ast::StmtWordEq<'t>), X(ast::StmtX<'t>),
        Y(ast::StmtY<'t>),
    }
    struct Start { s: ast::S<'t>, stmt: ast::Stmt<'t>, fields: ast::Fields<'t> }
    struct SAB {}
    struct SAS { s: ast::S<'t> }
    struct StmtWordEq { word: Token<'t> }
    struct StmtX { word_list: Token<'t> }
    struct StmtY { word_list: Token<'t> }
    struct StmtIf {}
    struct Fields { word: Token<'t>, word_token: Token<'t>, word_node: ast::Word<'t> }
    struct Word {}
}
