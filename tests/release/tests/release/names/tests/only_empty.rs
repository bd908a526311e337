//! What 0.1.0 generated from `tests/only_empty.ron`.

frozen! {
    grammar "tests/only_empty"
    entries { parse: Nothing }
    kinds { EndOfInput "$", Unknown "<unknown>", Bom "<bom>" }
    trivia { Bom }
    rules { Nothing "nothing" }
    productions { 1 Nothing of Nothing }
    struct Nothing {}
}
