//! What 0.1.1 generated from `0.1.1/blocks.ron`.

frozen! {
    grammar "0.1.1/blocks"
    entries { parse: File }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Pattern "Pattern",
        Comment "Comment", Space "Space", Newline "Newline", Indent "Indent", Dedent "Dedent",
        IfKw "'if'", Colon "':'", MatchKw "'match'", Eq "'='", PlusEq "'+='", At "'@'",
        LParen "'('", RParen "')'", Comma "','", FatArrow "'=>'", Lt "'<'", Slash "'/'", Gt "'>'",
    }
    trivia { Bom, Comment, Space }
    rules { File "file", Statement "statement", Marks "marks", Block "block", Expr "expr" }
    productions {
        1 File of File, 2 StatementIf of Statement, 3 StatementMatch of Statement,
        4 StatementSet of Statement, 5 StatementAdd of Statement, 6 StatementEvaluate of Statement,
        7 Marks of Marks, 8 Block of Block, 9 ExprName of Expr, 10 ExprPattern of Expr,
        11 ExprGroup of Expr, 12 ExprLambda of Expr, 13 ExprLess of Expr, 14 ExprDivide of Expr,
        15 ExprApply of Expr, 16 ExprCall of Expr,
    }
    enum Statement {
        If(ast::StatementIf<'t>), Match(ast::StatementMatch<'t>), Set(ast::StatementSet<'t>),
        Add(ast::StatementAdd<'t>), Evaluate(ast::StatementEvaluate<'t>),
    }
    enum Expr {
        Name(Token<'t>), Pattern(Token<'t>), Group(ast::ExprGroup<'t>), Lambda(ast::ExprLambda<'t>),
        Less(ast::ExprLess<'t>), Divide(ast::ExprDivide<'t>), Apply(ast::ExprApply<'t>),
        Call(ast::ExprCall<'t>),
    }
    struct File { statement: Views<'t, ast::Statement<'t>> }
    struct StatementIf { expr: ast::Expr<'t>, block: ast::Block<'t> }
    struct StatementMatch { expr: ast::Expr<'t>, block: ast::Block<'t> }
    struct StatementSet {
        marks: ast::Marks<'t>, name: Token<'t>, expr: ast::Expr<'t>, newline: Token<'t>,
    }
    struct StatementAdd {
        marks: ast::Marks<'t>, name: Token<'t>, expr: ast::Expr<'t>, newline: Token<'t>,
    }
    struct StatementEvaluate { expr: ast::Expr<'t>, newline: Token<'t> }
    struct Marks { at: Views<'t, Token<'t>> }
    struct Block {
        newline: Token<'t>, indent: Token<'t>, statement: Views<'t, ast::Statement<'t>>,
        dedent: Token<'t>,
    }
    struct ExprGroup { expr: ast::Expr<'t> }
    struct ExprLambda { name: Views<'t, Token<'t>>, operand: ast::Expr<'t> }
    struct ExprLess { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprDivide { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprApply { operand: ast::Expr<'t>, name: Token<'t> }
    struct ExprCall { operand: ast::Expr<'t>, expr: Views<'t, ast::Expr<'t>> }
}
