//! What 0.1.0 generated from `shipped/lua.ron`.

frozen! {
    grammar "shipped/lua"
    entries { parse: Block }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Number "Number",
        String "String", LongString "LongString", Space "Space", Comment "Comment",
        LongComment "LongComment", Shebang "Shebang", ReturnKw "'return'", Comma "','",
        Semicolon "';'", LParen "'('", RParen "')'", LocalKw "'local'", FunctionKw "'function'",
        Dot "'.'", Colon "':'", IfKw "'if'", ThenKw "'then'", ElseKw "'else'", EndKw "'end'",
        WhileKw "'while'", DoKw "'do'", RepeatKw "'repeat'", UntilKw "'until'", ForKw "'for'",
        GotoKw "'goto'", ColonColon "'::'", BreakKw "'break'", Eq "'='", Lt "'<'", Gt "'>'",
        ElseifKw "'elseif'", InKw "'in'", DotDotDot "'...'", NilKw "'nil'", TrueKw "'true'",
        FalseKw "'false'", OrKw "'or'", AndKw "'and'", LtEq "'<='", GtEq "'>='", TildeEq "'~='",
        EqEq "'=='", Pipe "'|'", Tilde "'~'", Amp "'&'", LtLt "'<<'", GtGt "'>>'", DotDot "'..'",
        Plus "'+'", Minus "'-'", Star "'*'", Slash "'/'", SlashSlash "'//'", Percent "'%'",
        NotKw "'not'", Hash "'#'", Caret "'^'", LBracket "'['", RBracket "']'", LBrace "'{'",
        RBrace "'}'",
    }
    trivia { Bom, Space, Comment, LongComment, Shebang }
    rules {
        Block "block", ReturnStatement "return_statement", Statement "statement", Action "action",
        Target "target", Step "step", Declaration "declaration", Binding "binding",
        ElseIf "else_if", Range "range", FunctionBody "function_body", Parameters "parameters",
        Expr "expr", Suffix "suffix", Index "index", Call "call", Arguments "arguments",
        Table "table", Field "field",
    }
    productions {
        1 Block of Block, 2 ReturnStatement of ReturnStatement, 3 StatementNamed of Statement,
        4 StatementParenthesized of Statement, 5 StatementLocal of Statement,
        6 StatementFunction of Statement, 7 StatementIf of Statement,
        8 StatementWhile of Statement, 9 StatementRepeat of Statement,
        10 StatementFor of Statement, 11 StatementDo of Statement, 12 StatementGoto of Statement,
        13 StatementLabel of Statement, 14 StatementBreak of Statement,
        15 StatementEmpty of Statement, 16 ActionAssign of Action, 17 ActionInvoke of Action,
        18 TargetNamedTarget of Target, 19 TargetParenthesizedTarget of Target, 20 Step of Step,
        21 DeclarationLocalFunction of Declaration, 22 DeclarationVariables of Declaration,
        23 Binding of Binding, 24 ElseIf of ElseIf, 25 RangeNumeric of Range,
        26 RangeGeneric of Range, 27 FunctionBody of FunctionBody,
        28 ParametersParameter of Parameters, 29 ParametersVariadic of Parameters,
        30 ExprVariable of Expr, 31 ExprGroup of Expr, 32 ExprNumber of Expr,
        33 ExprString of Expr, 34 ExprLongString of Expr, 35 ExprNil of Expr, 36 ExprTrue of Expr,
        37 ExprFalse of Expr, 38 ExprVarargs of Expr, 39 ExprClosure of Expr, 40 ExprTable of Expr,
        41 ExprOr of Expr, 42 ExprAnd of Expr, 43 ExprLt of Expr, 44 ExprGt of Expr,
        45 ExprLe of Expr, 46 ExprGe of Expr, 47 ExprNe of Expr, 48 ExprEq of Expr,
        49 ExprBitOr of Expr, 50 ExprBitXor of Expr, 51 ExprBitAnd of Expr, 52 ExprShl of Expr,
        53 ExprShr of Expr, 54 ExprConcat of Expr, 55 ExprAdd of Expr, 56 ExprSub of Expr,
        57 ExprMul of Expr, 58 ExprDiv of Expr, 59 ExprFloorDiv of Expr, 60 ExprMod of Expr,
        61 ExprNot of Expr, 62 ExprLen of Expr, 63 ExprNeg of Expr, 64 ExprBitNot of Expr,
        65 ExprPow of Expr, 66 SuffixIndex of Suffix, 67 SuffixCall of Suffix,
        68 IndexMember of Index, 69 IndexSubscript of Index, 70 Call of Call,
        71 ArgumentsList of Arguments, 72 ArgumentsTable of Arguments,
        73 ArgumentsString of Arguments, 74 ArgumentsLongString of Arguments, 75 Table of Table,
        76 FieldNamedField of Field, 77 FieldKeyedField of Field, 78 FieldPositional of Field,
    }
    enum Statement {
        Named(ast::StatementNamed<'t>), Parenthesized(ast::StatementParenthesized<'t>),
        Local(ast::StatementLocal<'t>), Function(ast::StatementFunction<'t>),
        If(ast::StatementIf<'t>), While(ast::StatementWhile<'t>), Repeat(ast::StatementRepeat<'t>),
        For(ast::StatementFor<'t>), Do(ast::StatementDo<'t>), Goto(ast::StatementGoto<'t>),
        Label(ast::StatementLabel<'t>), Break(Token<'t>), Empty(Token<'t>),
    }
    enum Action { Assign(ast::ActionAssign<'t>), Invoke(ast::ActionInvoke<'t>) }
    enum Target {
        NamedTarget(ast::TargetNamedTarget<'t>),
        ParenthesizedTarget(ast::TargetParenthesizedTarget<'t>),
    }
    enum Declaration {
        LocalFunction(ast::DeclarationLocalFunction<'t>), Variables(ast::DeclarationVariables<'t>),
    }
    enum Range { Numeric(ast::RangeNumeric<'t>), Generic(ast::RangeGeneric<'t>) }
    enum Parameters { Parameter(ast::ParametersParameter<'t>), Variadic(Token<'t>) }
    enum Expr {
        Variable(ast::ExprVariable<'t>), Group(ast::ExprGroup<'t>), Number(Token<'t>),
        String(Token<'t>), LongString(Token<'t>), Nil(Token<'t>), True(Token<'t>),
        False(Token<'t>), Varargs(Token<'t>), Closure(ast::ExprClosure<'t>), Table(ast::Table<'t>),
        Or(ast::ExprOr<'t>), And(ast::ExprAnd<'t>), Lt(ast::ExprLt<'t>), Gt(ast::ExprGt<'t>),
        Le(ast::ExprLe<'t>), Ge(ast::ExprGe<'t>), Ne(ast::ExprNe<'t>), Eq(ast::ExprEq<'t>),
        BitOr(ast::ExprBitOr<'t>), BitXor(ast::ExprBitXor<'t>), BitAnd(ast::ExprBitAnd<'t>),
        Shl(ast::ExprShl<'t>), Shr(ast::ExprShr<'t>), Concat(ast::ExprConcat<'t>),
        Add(ast::ExprAdd<'t>), Sub(ast::ExprSub<'t>), Mul(ast::ExprMul<'t>), Div(ast::ExprDiv<'t>),
        FloorDiv(ast::ExprFloorDiv<'t>), Mod(ast::ExprMod<'t>), Not(ast::ExprNot<'t>),
        Len(ast::ExprLen<'t>), Neg(ast::ExprNeg<'t>), BitNot(ast::ExprBitNot<'t>),
        Pow(ast::ExprPow<'t>),
    }
    enum Suffix { Index(ast::Index<'t>), Call(ast::Call<'t>) }
    enum Index { Member(ast::IndexMember<'t>), Subscript(ast::IndexSubscript<'t>) }
    enum Arguments {
        List(ast::ArgumentsList<'t>), Table(ast::Table<'t>), String(Token<'t>),
        LongString(Token<'t>),
    }
    enum Field {
        NamedField(ast::FieldNamedField<'t>), KeyedField(ast::FieldKeyedField<'t>),
        Positional(ast::Expr<'t>),
    }
    struct Block {
        statement: Views<'t, ast::Statement<'t>>,
        return_statement: Option<ast::ReturnStatement<'t>>,
    }
    struct ReturnStatement { values: Views<'t, ast::Expr<'t>>, semicolon: Option<Token<'t>> }
    struct StatementNamed {
        name: Token<'t>, path: Views<'t, ast::Index<'t>>, action: ast::Action<'t>,
    }
    struct StatementParenthesized {
        expr: ast::Expr<'t>, path: Views<'t, ast::Index<'t>>, action: Option<ast::Action<'t>>,
        call: Views<'t, ast::Call<'t>>,
    }
    struct StatementLocal { declaration: ast::Declaration<'t> }
    struct StatementFunction {
        path: Views<'t, Token<'t>>, colon: Option<Token<'t>>, method: Option<Token<'t>>,
        body: ast::FunctionBody<'t>,
    }
    struct StatementIf {
        condition: ast::Expr<'t>, block: ast::Block<'t>, else_if: Views<'t, ast::ElseIf<'t>>,
        else_kw: Option<Token<'t>>, otherwise: Option<ast::Block<'t>>,
    }
    struct StatementWhile { condition: ast::Expr<'t>, block: ast::Block<'t> }
    struct StatementRepeat { block: ast::Block<'t>, condition: ast::Expr<'t> }
    struct StatementFor { variable: Token<'t>, range: ast::Range<'t>, block: ast::Block<'t> }
    struct StatementDo { block: ast::Block<'t> }
    struct StatementGoto { label: Token<'t> }
    struct StatementLabel { name: Token<'t> }
    struct ActionAssign {
        comma: Views<'t, Token<'t>>, other_targets: Views<'t, ast::Target<'t>>,
        values: Views<'t, ast::Expr<'t>>,
    }
    struct ActionInvoke {
        call: Views<'t, ast::Call<'t>>, path: Views<'t, ast::Index<'t>>,
        next: Option<ast::Action<'t>>,
    }
    struct TargetNamedTarget { name: Token<'t>, step: Views<'t, ast::Step<'t>> }
    struct TargetParenthesizedTarget { expr: ast::Expr<'t>, step: Views<'t, ast::Step<'t>> }
    struct Step { call: Views<'t, ast::Call<'t>>, index: ast::Index<'t> }
    struct DeclarationLocalFunction { name: Token<'t>, body: ast::FunctionBody<'t> }
    struct DeclarationVariables {
        binding: Views<'t, ast::Binding<'t>>, eq: Option<Token<'t>>,
        values: Views<'t, ast::Expr<'t>>,
    }
    struct Binding {
        name: Token<'t>, lt: Option<Token<'t>>, attribute: Option<Token<'t>>,
        gt: Option<Token<'t>>,
    }
    struct ElseIf { condition: ast::Expr<'t>, block: ast::Block<'t> }
    struct RangeNumeric {
        start: ast::Expr<'t>, comma: Views<'t, Token<'t>>, limit: ast::Expr<'t>,
        step: Option<ast::Expr<'t>>,
    }
    struct RangeGeneric {
        comma: Views<'t, Token<'t>>, other_variables: Views<'t, Token<'t>>,
        values: Views<'t, ast::Expr<'t>>,
    }
    struct FunctionBody { parameters: Option<ast::Parameters<'t>>, block: ast::Block<'t> }
    struct ParametersParameter {
        name: Token<'t>, comma: Option<Token<'t>>, rest: Option<ast::Parameters<'t>>,
    }
    struct ExprVariable { name: Token<'t>, suffixes: Views<'t, ast::Suffix<'t>> }
    struct ExprGroup { expr: ast::Expr<'t>, suffixes: Views<'t, ast::Suffix<'t>> }
    struct ExprClosure { body: ast::FunctionBody<'t> }
    struct ExprOr { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprAnd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprLt { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprGt { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprLe { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprGe { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprNe { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprEq { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprBitOr { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprBitXor { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprBitAnd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprShl { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprShr { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprConcat { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprAdd { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprSub { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprMul { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprDiv { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprFloorDiv { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprMod { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct ExprNot { operand: ast::Expr<'t> }
    struct ExprLen { operand: ast::Expr<'t> }
    struct ExprNeg { operand: ast::Expr<'t> }
    struct ExprBitNot { operand: ast::Expr<'t> }
    struct ExprPow { lhs: ast::Expr<'t>, rhs: ast::Expr<'t> }
    struct IndexMember { name: Token<'t> }
    struct IndexSubscript { key: ast::Expr<'t> }
    struct Call {
        colon: Option<Token<'t>>, method: Option<Token<'t>>, arguments: ast::Arguments<'t>,
    }
    struct ArgumentsList { values: Views<'t, ast::Expr<'t>> }
    struct Table { field: Views<'t, ast::Field<'t>> }
    struct FieldNamedField { name: Token<'t>, value: ast::Expr<'t> }
    struct FieldKeyedField { key: ast::Expr<'t>, value: ast::Expr<'t> }
}
