//! What 0.1.0 generated from `textbook/while_factored.ron`.

frozen! {
    grammar "textbook/while_factored"
    entries { parse: Stmt }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", IdKw "'id'",
        ColonEq "':='", IfKw "'if'", ThenKw "'then'", FiKw "'fi'", ElseKw "'else'",
        WhileKw "'while'", DoKw "'do'", OdKw "'od'", CopKw "'cop'", Plus "'+'", Star "'*'",
        ConstKw "'const'", LParen "'('", RParen "')'",
    }
    trivia { Bom, Space }
    rules {
        Stmt "stmt", Assignment "assignment", Cond "cond", CondRest "cond-rest", Loop "loop",
        Expr "expr", BoolRest "bool-rest", Boolexpr "boolexpr", Numexpr "numexpr", Nexpr "nexpr",
        Term "term", Nterm "nterm", Factor "factor",
    }
    productions {
        1 StmtAssignment of Stmt, 2 StmtCond of Stmt, 3 StmtLoop of Stmt,
        4 Assignment of Assignment, 5 Cond of Cond, 6 CondRestFi of CondRest,
        7 CondRestElse of CondRest, 8 Loop of Loop, 9 Expr of Expr, 10 BoolRestCop of BoolRest,
        11 BoolRestEmpty of BoolRest, 12 Boolexpr of Boolexpr, 13 Numexpr of Numexpr,
        14 NexprPlus of Nexpr, 15 NexprEmpty of Nexpr, 16 Term of Term, 17 NtermStar of Nterm,
        18 NtermEmpty of Nterm, 19 FactorId of Factor, 20 FactorConst of Factor,
        21 FactorParen of Factor,
    }
    enum Stmt { Assignment(ast::Assignment<'t>), Cond(ast::Cond<'t>), Loop(ast::Loop<'t>) }
    enum CondRest { Fi(Token<'t>), Else(ast::CondRestElse<'t>) }
    enum BoolRest { Cop(ast::BoolRestCop<'t>), Empty(ast::BoolRestEmpty<'t>) }
    enum Nexpr { Plus(ast::NexprPlus<'t>), Empty(ast::NexprEmpty<'t>) }
    enum Nterm { Star(ast::NtermStar<'t>), Empty(ast::NtermEmpty<'t>) }
    enum Factor { Id(Token<'t>), Const(Token<'t>), Paren(ast::FactorParen<'t>) }
    struct Assignment { expr: ast::Expr<'t> }
    struct Cond { boolexpr: ast::Boolexpr<'t>, stmt: ast::Stmt<'t>, cond_rest: ast::CondRest<'t> }
    struct CondRestElse { stmt: ast::Stmt<'t> }
    struct Loop { boolexpr: ast::Boolexpr<'t>, stmt: ast::Stmt<'t> }
    struct Expr { numexpr: ast::Numexpr<'t>, bool_rest: ast::BoolRest<'t> }
    struct BoolRestCop { numexpr: ast::Numexpr<'t> }
    struct BoolRestEmpty {}
    struct Boolexpr { numexpr: Views<'t, ast::Numexpr<'t>> }
    struct Numexpr { term: ast::Term<'t>, nexpr: ast::Nexpr<'t> }
    struct NexprPlus { term: ast::Term<'t>, nexpr: ast::Nexpr<'t> }
    struct NexprEmpty {}
    struct Term { factor: ast::Factor<'t>, nterm: ast::Nterm<'t> }
    struct NtermStar { factor: ast::Factor<'t>, nterm: ast::Nterm<'t> }
    struct NtermEmpty {}
    struct FactorParen { expr: ast::Expr<'t> }
}
