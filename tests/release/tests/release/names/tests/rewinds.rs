//! What 0.1.0 generated from `tests/rewinds.ron`.

frozen! {
    grammar "tests/rewinds"
    entries { parse: Tokens }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Number "Number", A "A",
        AsThenB "AsThenB", Letter "Letter", Space "Space", AbKw "'AB'", AbaKw "'ABA'", AaKw "'AA'",
        Dot "'.'", DotDotDot "'...'",
    }
    trivia { Bom, Space }
    rules { Tokens "tokens" }
    productions { 1 Tokens of Tokens }
    struct Tokens {
        number: Views<'t, Token<'t>>, a: Views<'t, Token<'t>>, as_then_b: Views<'t, Token<'t>>,
        letter: Views<'t, Token<'t>>, ab_kw: Views<'t, Token<'t>>, aba_kw: Views<'t, Token<'t>>,
        aa_kw: Views<'t, Token<'t>>, dot: Views<'t, Token<'t>>, dot_dot_dot: Views<'t, Token<'t>>,
    }
}
