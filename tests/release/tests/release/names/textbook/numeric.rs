//! What 0.1.0 generated from `textbook/numeric.ron`.

frozen! {
    grammar "textbook/numeric"
    entries { parse: Numexpr }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", Plus "'+'", Star "'*'",
        IdKw "'id'", ConstKw "'const'", LParen "'('", RParen "')'",
    }
    trivia { Bom, Space }
    rules { Numexpr "numexpr", Nexpr "nexpr", Term "term", Nterm "nterm", Factor "factor" }
    productions {
        1 Numexpr of Numexpr, 2 NexprPlus of Nexpr, 3 NexprEmpty of Nexpr, 4 Term of Term,
        5 NtermStar of Nterm, 6 NtermEmpty of Nterm, 7 FactorId of Factor, 8 FactorConst of Factor,
        9 FactorParen of Factor,
    }
    enum Nexpr { Plus(ast::NexprPlus<'t>), Empty(ast::NexprEmpty<'t>) }
    enum Nterm { Star(ast::NtermStar<'t>), Empty(ast::NtermEmpty<'t>) }
    enum Factor { Id(Token<'t>), Const(Token<'t>), Paren(ast::FactorParen<'t>) }
    struct Numexpr { term: ast::Term<'t>, nexpr: ast::Nexpr<'t> }
    struct NexprPlus { term: ast::Term<'t>, nexpr: ast::Nexpr<'t> }
    struct NexprEmpty {}
    struct Term { factor: ast::Factor<'t>, nterm: ast::Nterm<'t> }
    struct NtermStar { factor: ast::Factor<'t>, nterm: ast::Nterm<'t> }
    struct NtermEmpty {}
    struct FactorParen { numexpr: ast::Numexpr<'t> }
}
