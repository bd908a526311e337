//! What 0.1.1 generated from `0.1.1/hollow.ron`.

frozen! {
    grammar "0.1.1/hollow"
    entries { parse: File }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", AKw "'a'", BKw "'b'",
        XKw "'x'",
    }
    trivia { Bom, Space }
    rules { File "file", Wide "wide", Nest "nest", Run "run", Nine "nine", Empty "empty" }
    productions {
        1 File of File, 2 Wide of Wide, 3 Nest of Nest, 4 Run of Run, 5 Nine of Nine,
        6 Empty of Empty,
    }
    struct File { wide: Views<'t, ast::Wide<'t>>, nest: Views<'t, ast::Nest<'t>> }
    struct Wide { run: Views<'t, ast::Run<'t>> }
    struct Nest { nest: Option<ast::Nest<'t>>, empty: ast::Empty<'t> }
    struct Run { nine: Views<'t, ast::Nine<'t>> }
    struct Nine { empty: Views<'t, ast::Empty<'t>> }
    struct Empty {}
}
