//! What 0.1.0 generated from `examples/interpreter.ron`.

frozen! {
    grammar "examples/interpreter"
    entries { parse: Program }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Number "Number",
        Comment "Comment", Space "Space", FnKw "'fn'", LParen "'('", Comma "','", RParen "')'",
        LBrace "'{'", RBrace "'}'", LetKw "'let'", Eq "'='", Semicolon "';'", SetKw "'set'",
        IfKw "'if'", ElseKw "'else'", WhileKw "'while'", PrintKw "'print'", ReturnKw "'return'",
        OrKw "'or'", AndKw "'and'", NotKw "'not'", EqEq "'=='", BangEq "'!='", Lt "'<'",
        LtEq "'<='", Gt "'>'", GtEq "'>='", Plus "'+'", Minus "'-'", Star "'*'", Slash "'/'",
        Percent "'%'", TrueKw "'true'", FalseKw "'false'",
    }
    trivia { Bom, Comment, Space }
    rules {
        Program "program", Function "function", Block "block", Statement "statement", Expr "expr",
        Atom "atom", Arguments "arguments",
    }
    productions {
        1 Program of Program, 2 Function of Function, 3 Block of Block,
        4 StatementLet of Statement, 5 StatementSet of Statement, 6 StatementIf of Statement,
        7 StatementWhile of Statement, 8 StatementPrint of Statement,
        9 StatementReturn of Statement, 10 ExprAtom of Expr, 11 ExprOr of Expr, 12 ExprAnd of Expr,
        13 ExprNot of Expr, 14 ExprCompare of Expr, 15 ExprSum of Expr, 16 ExprProduct of Expr,
        17 ExprNegate of Expr, 18 AtomNumber of Atom, 19 AtomTrue of Atom, 20 AtomFalse of Atom,
        21 AtomName of Atom, 22 AtomParen of Atom, 23 Arguments of Arguments,
    }
    enum Statement {
        Let(ast::StatementLet<'t>), Set(ast::StatementSet<'t>), If(ast::StatementIf<'t>),
        While(ast::StatementWhile<'t>), Print(ast::StatementPrint<'t>),
        Return(ast::StatementReturn<'t>),
    }
    enum Expr {
        Atom(ast::Atom<'t>), Or(ast::ExprOr<'t>), And(ast::ExprAnd<'t>), Not(ast::ExprNot<'t>),
        Compare(ast::ExprCompare<'t>), Sum(ast::ExprSum<'t>), Product(ast::ExprProduct<'t>),
        Negate(ast::ExprNegate<'t>),
    }
    enum Atom {
        Number(Token<'t>), True(Token<'t>), False(Token<'t>), Name(ast::AtomName<'t>),
        Paren(ast::AtomParen<'t>),
    }
    struct Program {
        functions: Views<'t, ast::Function<'t>>, statements: Views<'t, ast::Statement<'t>>,
    }
    struct Function { name: Token<'t>, parameters: Views<'t, Token<'t>>, body: ast::Block<'t> }
    struct Block { statements: Views<'t, ast::Statement<'t>> }
    struct StatementLet { name: Token<'t>, value: ast::Expr<'t> }
    struct StatementSet { name: Token<'t>, value: ast::Expr<'t> }
    struct StatementIf {
        condition: ast::Expr<'t>, then: ast::Block<'t>, otherwise: Option<ast::Block<'t>>,
        else_kw: Option<Token<'t>>,
    }
    struct StatementWhile { condition: ast::Expr<'t>, body: ast::Block<'t> }
    struct StatementPrint { value: ast::Expr<'t> }
    struct StatementReturn { value: ast::Expr<'t> }
    struct ExprOr { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprAnd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprNot { operand: ast::Expr<'t> }
    struct ExprCompare { lhs: ast::Expr<'t>, operator: Token<'t>, rhs: ast::Expr<'t> }
    struct ExprSum { lhs: ast::Expr<'t>, operator: Token<'t>, rhs: ast::Expr<'t> }
    struct ExprProduct { lhs: ast::Expr<'t>, operator: Token<'t>, rhs: ast::Expr<'t> }
    struct ExprNegate { operand: ast::Expr<'t> }
    struct AtomName { name: Token<'t>, arguments: Option<ast::Arguments<'t>> }
    struct AtomParen { expr: ast::Expr<'t> }
    struct Arguments { values: Views<'t, ast::Expr<'t>> }
}
