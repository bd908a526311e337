//! What 0.1.0 generated from `shipped/expr.ron`.

frozen! {
    grammar "shipped/expr"
    entries { parse: Expr }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Number "Number", Space "Space",
        Plus "'+'", Minus "'-'", Star "'*'", Slash "'/'", Caret "'^'", LParen "'('", RParen "')'",
    }
    trivia { Bom, Space }
    rules { Expr "expr", Atom "atom" }
    productions {
        1 ExprAtom of Expr, 2 ExprAdd of Expr, 3 ExprSub of Expr, 4 ExprMul of Expr,
        5 ExprDiv of Expr, 6 ExprNeg of Expr, 7 ExprPow of Expr, 8 AtomNumber of Atom,
        9 AtomGroup of Atom,
    }
    enum Expr {
        Atom(ast::Atom<'t>), Add(ast::ExprAdd<'t>), Sub(ast::ExprSub<'t>), Mul(ast::ExprMul<'t>),
        Div(ast::ExprDiv<'t>), Neg(ast::ExprNeg<'t>), Pow(ast::ExprPow<'t>),
    }
    enum Atom { Number(Token<'t>), Group(ast::AtomGroup<'t>) }
    struct ExprAdd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprSub { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprMul { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprDiv { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprNeg { operand: ast::Expr<'t> }
    struct ExprPow { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct AtomGroup { expr: ast::Expr<'t> }
}
