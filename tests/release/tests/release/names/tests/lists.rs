//! What 0.1.0 generated from `tests/lists.ron`.

frozen! {
    grammar "tests/lists"
    entries { parse: Start, parse_ping: Ping, parse_nest: Nest }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", LKw "'l'", PKw "'p'", IKw "'i'",
        OKw "'o'", Bang "'!'", LParen "'('", RParen "')'",
    }
    trivia { Bom }
    rules { Start "start", List "list", Item "item", Ping "ping", Pong "pong", Nest "nest" }
    productions {
        1 StartL of Start, 2 StartP of Start, 3 StartNest of Start, 4 ListItem of List,
        5 ListEmpty of List, 6 Item of Item, 7 Ping of Ping, 8 Pong of Pong, 9 Nest of Nest,
    }
    enum Start { L(ast::StartL<'t>), P(ast::StartP<'t>), Nest(ast::Nest<'t>) }
    enum List { Item(ast::ListItem<'t>), Empty(ast::ListEmpty<'t>) }
    struct StartL { list: ast::List<'t> }
    struct StartP { ping: ast::Ping<'t> }
    struct ListItem { item: ast::Item<'t>, list: ast::List<'t> }
    struct ListEmpty {}
    struct Item {}
    struct Ping { pong: Option<ast::Pong<'t>> }
    struct Pong { ping: Option<ast::Ping<'t>>, bang: Option<Token<'t>> }
    struct Nest { nest: Option<ast::Nest<'t>> }
}
