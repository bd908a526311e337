//! What 0.1.0 generated from `tests/exponential.ron`.

frozen! {
    grammar "tests/exponential"
    entries { parse: S }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", LParen "'('", RParen "')'", AKw "'a'",
        BKw "'b'", XKw "'x'", LBracket "'['", LBrace "'{'",
    }
    trivia { Bom }
    rules { S "S", NotPeg "not_peg", A "A", Ambiguous "ambiguous" }
    productions {
        1 SLParenSRParen of S, 2 SLParenSRParen2 of S, 3 SX of S, 4 SLBracket of S, 5 SLBrace of S,
        6 NotPeg of NotPeg, 7 AA of A, 8 AEmpty of A, 9 AmbiguousA of Ambiguous,
        10 AmbiguousEmpty of Ambiguous,
    }
    enum S {
        LParenSRParen(ast::SLParenSRParen<'t>), LParenSRParen2(ast::SLParenSRParen2<'t>),
        X(Token<'t>), LBracket(ast::SLBracket<'t>), LBrace(ast::SLBrace<'t>),
    }
    enum A { A(Token<'t>), Empty(ast::AEmpty<'t>) }
    enum Ambiguous { A(ast::AmbiguousA<'t>), Empty(ast::AmbiguousEmpty<'t>) }
    struct SLParenSRParen { s: ast::S<'t> }
    struct SLParenSRParen2 { s: ast::S<'t> }
    struct SLBracket { not_peg: ast::NotPeg<'t> }
    struct SLBrace { ambiguous: ast::Ambiguous<'t> }
    struct NotPeg { a: ast::A<'t> }
    struct AEmpty {}
    struct AmbiguousA { ambiguous: Views<'t, ast::Ambiguous<'t>> }
    struct AmbiguousEmpty {}
}
