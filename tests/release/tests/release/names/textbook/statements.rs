//! What 0.1.0 generated from `textbook/statements.ron`.

frozen! {
    grammar "textbook/statements"
    entries { parse: Prog }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", BeginKw "'begin'",
        EndKw "'end'", Semicolon "';'", ReadKw "'read'", IdKw "'id'", WriteKw "'write'",
        ColonEq "':='", AddKw "'add'", IntKw "'int'",
    }
    trivia { Bom, Space }
    rules { Prog "prog", StList "st-list", Stat "stat", ItList "it-list", Item "item" }
    productions {
        1 Prog of Prog, 2 StListStat of StList, 3 StListEmpty of StList, 4 StatRead of Stat,
        5 StatWrite of Stat, 6 StatId of Stat, 7 StatEmpty of Stat, 8 ItListItem of ItList,
        9 ItListEmpty of ItList, 10 ItemInt of Item, 11 ItemId of Item,
    }
    enum StList { Stat(ast::StListStat<'t>), Empty(ast::StListEmpty<'t>) }
    enum Stat {
        Read(ast::StatRead<'t>), Write(ast::StatWrite<'t>), Id(ast::StatId<'t>),
        Empty(ast::StatEmpty<'t>),
    }
    enum ItList { Item(ast::ItListItem<'t>), Empty(ast::ItListEmpty<'t>) }
    enum Item { Int(Token<'t>), Id(Token<'t>) }
    struct Prog { st_list: ast::StList<'t> }
    struct StListStat { stat: ast::Stat<'t>, st_list: ast::StList<'t> }
    struct StListEmpty {}
    struct StatRead {}
    struct StatWrite { item: ast::Item<'t> }
    struct StatId { item: ast::Item<'t>, it_list: ast::ItList<'t> }
    struct StatEmpty {}
    struct ItListItem { item: ast::Item<'t>, it_list: ast::ItList<'t> }
    struct ItListEmpty {}
}
