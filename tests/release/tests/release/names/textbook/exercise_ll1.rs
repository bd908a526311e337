//! What 0.1.0 generated from `textbook/exercise_ll1.ron`.

frozen! {
    grammar "textbook/exercise_ll1"
    entries { parse: K }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", AKw "'a'", BKw "'b'",
        DKw "'d'", CKw "'c'",
    }
    trivia { Bom, Space }
    rules { K "K", S "S", E "E" }
    productions { 1 KS of K, 2 KEmpty of K, 3 SA of S, 4 SE of S, 5 ED of E, 6 EC of E }
    enum K { S(ast::S<'t>), Empty(ast::KEmpty<'t>) }
    enum S { A(ast::SA<'t>), E(ast::E<'t>) }
    enum E { D(Token<'t>), C(ast::EC<'t>) }
    struct KEmpty {}
    struct SA { s: ast::S<'t> }
    struct EC { e: ast::E<'t> }
}
