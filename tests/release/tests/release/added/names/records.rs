//! What 0.1.1 generated from `0.1.1/records.ron`.

frozen! {
    grammar "0.1.1/records"
    entries { parse: File }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Space "Space",
        Comment "Comment", Block "Block", Comma "','", Colon "':'", Eq "'='", At "'@'", Tilde "'~'",
        Question "'?'", LBrace "'{'", RBrace "'}'", LParen "'('", RParen "')'", Plus "'+'",
        Caret "'^'", Minus "'-'", Bang "'!'", Dot "'.'",
    }
    trivia { Bom, Space, Comment, Block }
    rules {
        File "file", Field "field", Marks "marks", Privacy "privacy", Flags "flags", Expr "expr",
    }
    productions {
        1 File of File, 2 Field of Field, 3 Marks of Marks, 4 Privacy of Privacy, 5 Flags of Flags,
        6 ExprName of Expr, 7 ExprRecord of Expr, 8 ExprTuple of Expr, 9 ExprAdd of Expr,
        10 ExprPow of Expr, 11 ExprNeg of Expr, 12 ExprForce of Expr,
    }
    enum Expr {
        Name(Token<'t>), Record(ast::ExprRecord<'t>), Tuple(ast::ExprTuple<'t>),
        Add(ast::ExprAdd<'t>), Pow(ast::ExprPow<'t>), Neg(ast::ExprNeg<'t>),
        Force(ast::ExprForce<'t>),
    }
    struct File { field: Views<'t, ast::Field<'t>> }
    struct Field {
        marks: ast::Marks<'t>, key_name: Token<'t>, colon: Option<Token<'t>>,
        parent: Option<Token<'t>>, value: ast::Expr<'t>, flags: ast::Flags<'t>,
    }
    struct Marks { at: Views<'t, Token<'t>>, privacy: ast::Privacy<'t> }
    struct Privacy { tilde: Option<Token<'t>> }
    struct Flags { question: Views<'t, Token<'t>> }
    struct ExprRecord { file: ast::File<'t> }
    struct ExprTuple { marks: ast::Marks<'t>, items: Views<'t, ast::Expr<'t>> }
    struct ExprAdd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprPow { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprNeg { operand: ast::Expr<'t> }
    struct ExprForce { operand: ast::Expr<'t>, flags: ast::Flags<'t> }
}
