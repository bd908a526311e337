//! What 0.1.1 generated from `0.1.1/lines.ron`.

frozen! {
    grammar "0.1.1/lines"
    entries { parse: File, parse_line: Line }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Space "Space",
        Comment "Comment", Whole "Whole", Open "Open", Close "Close", Newline "'\\n'", Colon "':'",
    }
    trivia { Bom, Space, Comment, Whole }
    rules { File "file", Line "line", Block "block" }
    productions { 1 File of File, 2 Line of Line, 3 Block of Block }
    struct File { line: Views<'t, ast::Line<'t>>, newline: Views<'t, Token<'t>> }
    struct Line { name: Token<'t>, block: Option<ast::Block<'t>>, newline: Option<Token<'t>> }
    struct Block { open: Token<'t>, file: ast::File<'t>, close: Token<'t> }
}
