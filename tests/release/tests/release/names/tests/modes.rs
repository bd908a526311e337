//! What 0.1.0 generated from `tests/modes.ron`.

frozen! {
    grammar "tests/modes"
    entries { parse: Items }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Word "Word", Heading "Heading",
        Continued "Continued", Raw "Raw", Open "Open", EndHole "EndHole", Comment "Comment",
        Space "Space", Text "Text", Tilde "Tilde", Hole "Hole", Close "Close", LetKw "'let'",
        Eq "'='",
    }
    trivia { Bom, Continued, Comment, Space, Tilde }
    rules { Items "items", Item "item" }
    productions {
        1 Items of Items, 2 ItemLet of Item, 3 ItemWord of Item, 4 ItemHeading of Item,
        5 ItemRaw of Item, 6 ItemOpen of Item,
    }
    enum Item {
        Let(ast::ItemLet<'t>), Word(Token<'t>), Heading(Token<'t>), Raw(Token<'t>),
        Open(ast::ItemOpen<'t>),
    }
    struct Items { item: Views<'t, ast::Item<'t>> }
    struct ItemLet { word: Token<'t>, item: ast::Item<'t> }
    struct ItemOpen {
        text_: Views<'t, Token<'t>>, hole: Views<'t, Token<'t>>, items: Views<'t, ast::Items<'t>>,
        end_hole: Views<'t, Token<'t>>,
    }
}
