//! What 0.1.0 generated from `textbook/arithmetic.ron`.

frozen! {
    grammar "textbook/arithmetic"
    entries { parse: E }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", Plus "'+'", Star "'*'",
        LParen "'('", RParen "')'", IKw "'i'",
    }
    trivia { Bom, Space }
    rules { E "E", EPrime "E'", T "T", TPrime "T'", F "F" }
    productions {
        1 E of E, 2 EPrimePlus of EPrime, 3 EPrimeEmpty of EPrime, 4 T of T,
        5 TPrimeStar of TPrime, 6 TPrimeEmpty of TPrime, 7 FParen of F, 8 FI of F,
    }
    enum EPrime { Plus(ast::EPrimePlus<'t>), Empty(ast::EPrimeEmpty<'t>) }
    enum TPrime { Star(ast::TPrimeStar<'t>), Empty(ast::TPrimeEmpty<'t>) }
    enum F { Paren(ast::FParen<'t>), I(Token<'t>) }
    struct E { t: ast::T<'t>, e_prime: ast::EPrime<'t> }
    struct EPrimePlus { t: ast::T<'t>, e_prime: ast::EPrime<'t> }
    struct EPrimeEmpty {}
    struct T { f: ast::F<'t>, t_prime: ast::TPrime<'t> }
    struct TPrimeStar { f: ast::F<'t>, t_prime: ast::TPrime<'t> }
    struct TPrimeEmpty {}
    struct FParen { e: ast::E<'t> }
}
