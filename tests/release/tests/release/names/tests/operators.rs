//! What 0.1.0 generated from `tests/operators.ron`.

frozen! {
    grammar "tests/operators"
    entries { parse: Expr }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Number "Number", Space "Space",
        LParen "'('", RParen "')'", Question "'?'", Colon "':'", NotKw "'not'", Lt "'<'",
        EqEq "'=='", Plus "'+'", Minus "'-'", Star "'*'", Caret "'^'", Bang "'!'", LBracket "'['",
        Comma "','", RBracket "']'",
    }
    trivia { Bom, Space }
    rules { Expr "expr" }
    productions {
        1 ExprNumber of Expr, 2 ExprGroup of Expr, 3 ExprIf of Expr, 4 ExprNot of Expr,
        5 ExprLess of Expr, 6 ExprEqual of Expr, 7 ExprAdd of Expr, 8 ExprSub of Expr,
        9 ExprMul of Expr, 10 ExprNeg of Expr, 11 ExprPow of Expr, 12 ExprDouble of Expr,
        13 ExprSum of Expr,
    }
    enum Expr {
        Number(Token<'t>), Group(ast::ExprGroup<'t>), If(ast::ExprIf<'t>), Not(ast::ExprNot<'t>),
        Less(ast::ExprLess<'t>), Equal(ast::ExprEqual<'t>), Add(ast::ExprAdd<'t>),
        Sub(ast::ExprSub<'t>), Mul(ast::ExprMul<'t>), Neg(ast::ExprNeg<'t>), Pow(ast::ExprPow<'t>),
        Double(ast::ExprDouble<'t>), Sum(ast::ExprSum<'t>),
    }
    struct ExprGroup { expr: ast::Expr<'t> }
    struct ExprIf { lhs: ast::Expr<'t>, then: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprNot { operand: ast::Expr<'t> }
    struct ExprLess { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprEqual { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprAdd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprSub { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprMul { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprNeg { operand: ast::Expr<'t> }
    struct ExprPow { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprDouble { operand: ast::Expr<'t> }
    struct ExprSum { operand: ast::Expr<'t>, terms: Views<'t, ast::Expr<'t>> }
}
