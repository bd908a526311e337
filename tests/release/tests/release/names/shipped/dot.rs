//! What 0.1.0 generated from `shipped/dot.ron`.

frozen! {
    grammar "shipped/dot"
    entries { parse: File }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Number "Number",
        String "String", Html "Html", Space "Space", Comment "Comment",
        BlockComment "BlockComment", Preprocessor "Preprocessor", StrictKw "'strict'",
        GraphKw "'graph'", DigraphKw "'digraph'", LBrace "'{'", Semicolon "';'", RBrace "'}'",
        NodeKw "'node'", EdgeKw "'edge'", Eq "'='", Arrow "'->'", MinusMinus "'--'", Colon "':'",
        SubgraphKw "'subgraph'", LBracket "'['", Comma "','", RBracket "']'", Plus "'+'",
    }
    trivia { Bom, Space, Comment, BlockComment, Preprocessor }
    rules {
        File "file", Graph "graph", Body "body", Statement "statement", Clause "clause",
        Edge "edge", Endpoint "endpoint", Port "port", Subgraph "subgraph",
        AttributeList "attribute_list", Attribute "attribute", Id "id",
    }
    productions {
        1 File of File, 2 Graph of Graph, 3 Body of Body, 4 StatementDefaults of Statement,
        5 StatementNamed of Statement, 6 StatementGrouped of Statement, 7 ClauseSetting of Clause,
        8 ClauseChain of Clause, 9 Edge of Edge, 10 EndpointVertex of Endpoint,
        11 EndpointSubgraph of Endpoint, 12 Port of Port, 13 Subgraph of Subgraph,
        14 AttributeList of AttributeList, 15 Attribute of Attribute, 16 IdName of Id,
        17 IdNumber of Id, 18 IdQuoted of Id, 19 IdHtml of Id,
    }
    enum Statement {
        Defaults(ast::StatementDefaults<'t>), Named(ast::StatementNamed<'t>),
        Grouped(ast::StatementGrouped<'t>),
    }
    enum Clause { Setting(ast::ClauseSetting<'t>), Chain(ast::ClauseChain<'t>) }
    enum Endpoint { Vertex(ast::EndpointVertex<'t>), Subgraph(ast::Subgraph<'t>) }
    enum Id { Name(Token<'t>), Number(Token<'t>), Quoted(ast::IdQuoted<'t>), Html(Token<'t>) }
    struct File { graph: Views<'t, ast::Graph<'t>> }
    struct Graph {
        strict: Option<Token<'t>>, keyword: Token<'t>, id: Option<ast::Id<'t>>,
        body: ast::Body<'t>,
    }
    struct Body { statement: Views<'t, ast::Statement<'t>>, semicolon: Views<'t, Token<'t>> }
    struct StatementDefaults {
        target: Token<'t>, attribute_list: Views<'t, ast::AttributeList<'t>>,
    }
    struct StatementNamed { id: ast::Id<'t>, clause: ast::Clause<'t> }
    struct StatementGrouped {
        subgraph: ast::Subgraph<'t>, edge: Views<'t, ast::Edge<'t>>,
        attribute_list: Views<'t, ast::AttributeList<'t>>,
    }
    struct ClauseSetting { value: ast::Id<'t> }
    struct ClauseChain {
        port: Option<ast::Port<'t>>, edge: Views<'t, ast::Edge<'t>>,
        attribute_list: Views<'t, ast::AttributeList<'t>>,
    }
    struct Edge { operator: Token<'t>, head: ast::Endpoint<'t> }
    struct EndpointVertex { id: ast::Id<'t>, port: Option<ast::Port<'t>> }
    struct Port {
        colon: Views<'t, Token<'t>>, name: ast::Id<'t>, compass_point: Option<ast::Id<'t>>,
    }
    struct Subgraph { subgraph_kw: Option<Token<'t>>, id: Option<ast::Id<'t>>, body: ast::Body<'t> }
    struct AttributeList {
        attribute: Views<'t, ast::Attribute<'t>>, comma: Views<'t, Token<'t>>,
        semicolon: Views<'t, Token<'t>>,
    }
    struct Attribute { name: ast::Id<'t>, value: ast::Id<'t> }
    struct IdQuoted { parts: Views<'t, Token<'t>> }
}
