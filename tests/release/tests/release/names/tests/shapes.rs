//! What 0.1.0 generated from `tests/shapes.ron`.

frozen! {
    grammar "tests/shapes"
    entries {
        parse: File, parse_counts: Counts, parse_labels: Labels, parse_marks: Marks,
        parse_lists: Lists, parse_choice: Choice, parse_expr: Expr, parse_wrapper: Wrapper,
    }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Number "Number",
        Space "Space", Semicolon "';'", Plus "'+'", Minus "'-'", Eq "'='", Lt "'<'", Gt "'>'",
        ElseKw "'else'", LParen "'('", RParen "')'", PubKw "'pub'", FnKw "'fn'", Bang "'!'",
        Question "'?'", Star "'*'", LBracket "'['", Comma "','", RBracket "']'", Dot "'.'",
        TrueKw "'true'", Colon "':'", EqEq "'=='",
    }
    trivia { Bom, Space }
    rules {
        File "file", Counts "counts", Pair "pair", Labels "labels", Marks "marks", Lists "lists",
        Choice "choice", Wrapper "wrapper", Expr "expr",
    }
    productions {
        1 File of File, 2 Counts of Counts, 3 Pair of Pair, 4 Labels of Labels, 5 Marks of Marks,
        6 Lists of Lists, 7 ChoiceNumber of Choice, 8 ChoicePair of Choice, 9 ChoiceTrue of Choice,
        10 ChoiceId of Choice, 11 ChoiceFn of Choice, 12 ChoiceBracket of Choice,
        13 ChoicePlusOrMinus of Choice, 14 ChoiceStarName of Choice, 15 ChoiceEmpty of Choice,
        16 Wrapper of Wrapper, 17 ExprName of Expr, 18 ExprNumber of Expr, 19 ExprParen of Expr,
        20 ExprConditional of Expr, 21 ExprEqEq of Expr, 22 ExprPlus of Expr, 23 ExprMinus of Expr,
        24 ExprPrefixMinus of Expr, 25 ExprCall of Expr, 26 ExprField of Expr, 27 ExprBang of Expr,
    }
    enum Choice {
        Number(Token<'t>), Pair(ast::Pair<'t>), True(Token<'t>), Id(ast::ChoiceId<'t>),
        Fn(ast::ChoiceFn<'t>), Bracket(ast::ChoiceBracket<'t>),
        PlusOrMinus(ast::ChoicePlusOrMinus<'t>), StarName(ast::ChoiceStarName<'t>),
        Empty(ast::ChoiceEmpty<'t>),
    }
    enum Expr {
        Name(Token<'t>), Number(Token<'t>), Paren(ast::ExprParen<'t>),
        Conditional(ast::ExprConditional<'t>), EqEq(ast::ExprEqEq<'t>), Plus(ast::ExprPlus<'t>),
        Minus(ast::ExprMinus<'t>), PrefixMinus(ast::ExprPrefixMinus<'t>), Call(ast::ExprCall<'t>),
        Field(ast::ExprField<'t>), Bang(ast::ExprBang<'t>),
    }
    struct File { expr: Views<'t, ast::Expr<'t>>, semicolon: Views<'t, Token<'t>> }
    struct Counts {
        name: Token<'t>, pair: Option<ast::Pair<'t>>, plus: Option<Token<'t>>, number: Token<'t>,
        minus: Option<Token<'t>>, eq: Views<'t, Token<'t>>, expr: Views<'t, ast::Expr<'t>>,
    }
    struct Pair { number: Views<'t, Token<'t>> }
    struct Labels {
        name: Token<'t>, op: Token<'t>, name_token: Token<'t>, any: Views<'t, Child<'t>>,
        else_: Option<ast::Pair<'t>>, else_kw: Option<Token<'t>>, l_paren: Views<'t, Token<'t>>,
        inner: Views<'t, Token<'t>>, r_paren: Views<'t, Token<'t>>,
    }
    struct Marks {
        pub_kw: Option<Token<'t>>, bang: Option<Token<'t>>, question: Option<Token<'t>>,
        star: Views<'t, Token<'t>>, name: Token<'t>,
    }
    struct Lists {
        name: Views<'t, Token<'t>>, items: Views<'t, Token<'t>>, sign: Views<'t, Token<'t>>,
        dot: Views<'t, Token<'t>>, pair: Views<'t, ast::Pair<'t>>,
    }
    struct ChoiceId { id: Token<'t> }
    struct ChoiceFn { pub_kw: Option<Token<'t>>, name: Token<'t> }
    struct ChoiceBracket { choice: ast::Choice<'t> }
    struct ChoicePlusOrMinus {
        plus: Option<Token<'t>>, minus: Option<Token<'t>>, number: Token<'t>,
    }
    struct ChoiceStarName { name: Token<'t> }
    struct ChoiceEmpty {}
    struct Wrapper { pair: ast::Pair<'t> }
    struct ExprParen { expr: ast::Expr<'t> }
    struct ExprConditional { lhs: ast::Expr<'t>, then: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprEqEq { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprPlus { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprMinus { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprPrefixMinus { operand: ast::Expr<'t> }
    struct ExprCall { operand: ast::Expr<'t>, expr: Views<'t, ast::Expr<'t>> }
    struct ExprField { operand: ast::Expr<'t>, name: Token<'t> }
    struct ExprBang { operand: ast::Expr<'t> }
}
