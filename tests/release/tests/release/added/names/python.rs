//! What 0.1.1 generated from `0.1.1/python.ron`.

frozen! {
    grammar "0.1.1/python"
    entries { parse: Module }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", ForIn "ForIn", FilterIf "FilterIf",
        In "In", If "If", Name "Name", Integer "Integer", Float "Float", Imaginary "Imaginary",
        String "String", FString "FString", Bytes "Bytes", Space "Space", Comment "Comment",
        Continuation "Continuation", Newline "Newline", Indent "Indent", Dedent "Dedent",
        Semicolon "';'", Colon "':'", ElseKw "'else'", WhileKw "'while'", AsyncKw "'async'",
        ForKw "'for'", TryKw "'try'", FinallyKw "'finally'", WithKw "'with'", LParen "'('",
        Comma "','", RParen "')'", MatchKw "'match'", DefKw "'def'", Arrow "'->'",
        ClassKw "'class'", ElifKw "'elif'", ExceptKw "'except'", Star "'*'", AsKw "'as'", At "'@'",
        Eq "'='", StarStar "'**'", Slash "'/'", PlusEq "'+='", MinusEq "'-='", StarEq "'*='",
        AtEq "'@='", SlashEq "'/='", SlashSlashEq "'//='", PercentEq "'%='", StarStarEq "'**='",
        LtLtEq "'<<='", GtGtEq "'>>='", AmpEq "'&='", PipeEq "'|='", CaretEq "'^='",
        ReturnKw "'return'", RaiseKw "'raise'", FromKw "'from'", AssertKw "'assert'", DelKw "'del'",
        ImportKw "'import'", Dot "'.'", DotDotDot "'...'", GlobalKw "'global'",
        NonlocalKw "'nonlocal'", PassKw "'pass'", BreakKw "'break'", ContinueKw "'continue'",
        CaseKw "'case'", Underscore "'_'", LBracket "'['", RBracket "']'", LBrace "'{'",
        RBrace "'}'", Pipe "'|'", Minus "'-'", Plus "'+'", NoneKw "'None'", TrueKw "'True'",
        FalseKw "'False'", YieldKw "'yield'", ColonEq "':='", LambdaKw "'lambda'", OrKw "'or'",
        AndKw "'and'", NotKw "'not'", Caret "'^'", Amp "'&'", LtLt "'<<'", GtGt "'>>'",
        SlashSlash "'//'", Percent "'%'", Tilde "'~'", AwaitKw "'await'", Lt "'<'", Gt "'>'",
        LtEq "'<='", GtEq "'>='", EqEq "'=='", BangEq "'!='", IsKw "'is'",
    }
    trivia { Bom, Space, Comment, Continuation }
    rules {
        Module "module", Block "block", Line "line", Statement "statement",
        ElifClause "elif_clause", Handler "handler", WithItem "with_item", Decorator "decorator",
        Parameter "parameter", SimpleStatement "simple_statement", ModuleAlias "module_alias",
        Alias "alias", DottedName "dotted_name", CaseClause "case_clause", Patterns "patterns",
        Pattern "pattern", LiteralPattern "literal_pattern", PatternArgument "pattern_argument",
        PatternEntry "pattern_entry", Expressions "expressions", YieldExpression "yield_expression",
        Expression "expression", Comparison "comparison", Entry "entry",
        Comprehension "comprehension", LambdaParameter "lambda_parameter", Arguments "arguments",
        Argument "argument", Index "index",
    }
    productions {
        1 Module of Module, 2 BlockIndented of Block, 3 BlockLine of Block, 4 Line of Line,
        5 StatementIf of Statement, 6 StatementWhile of Statement, 7 StatementFor of Statement,
        8 StatementTry of Statement, 9 StatementWith of Statement, 10 StatementMatch of Statement,
        11 StatementFunction of Statement, 12 StatementClass of Statement,
        13 StatementLine of Statement, 14 ElifClause of ElifClause, 15 Handler of Handler,
        16 WithItem of WithItem, 17 Decorator of Decorator, 18 ParameterNamed of Parameter,
        19 ParameterVariadic of Parameter, 20 ParameterKeywordOnlyMarker of Parameter,
        21 ParameterKeywords of Parameter, 22 ParameterPositionalOnlyMarker of Parameter,
        23 SimpleStatementExpression of SimpleStatement,
        24 SimpleStatementAssign of SimpleStatement,
        25 SimpleStatementAugmentedAssign of SimpleStatement,
        26 SimpleStatementAnnotatedAssign of SimpleStatement,
        27 SimpleStatementReturn of SimpleStatement, 28 SimpleStatementRaise of SimpleStatement,
        29 SimpleStatementAssert of SimpleStatement, 30 SimpleStatementDelete of SimpleStatement,
        31 SimpleStatementImport of SimpleStatement,
        32 SimpleStatementImportFrom of SimpleStatement,
        33 SimpleStatementGlobal of SimpleStatement, 34 SimpleStatementNonlocal of SimpleStatement,
        35 SimpleStatementPass of SimpleStatement, 36 SimpleStatementBreak of SimpleStatement,
        37 SimpleStatementContinue of SimpleStatement, 38 ModuleAlias of ModuleAlias,
        39 Alias of Alias, 40 DottedName of DottedName, 41 CaseClause of CaseClause,
        42 PatternsSingle of Patterns, 43 PatternsSequence of Patterns,
        44 PatternLiteral of Pattern, 45 PatternWildcard of Pattern, 46 PatternCapture of Pattern,
        47 PatternValue of Pattern, 48 PatternClass of Pattern, 49 PatternStar of Pattern,
        50 PatternParenthesized of Pattern, 51 PatternSequence of Pattern,
        52 PatternMapping of Pattern, 53 PatternAs of Pattern, 54 PatternOr of Pattern,
        55 LiteralPatternNumber of LiteralPattern, 56 LiteralPatternString of LiteralPattern,
        57 LiteralPatternBytes of LiteralPattern, 58 LiteralPatternNone of LiteralPattern,
        59 LiteralPatternTrue of LiteralPattern, 60 LiteralPatternFalse of LiteralPattern,
        61 PatternArgumentKeyword of PatternArgument,
        62 PatternArgumentPositional of PatternArgument, 63 PatternEntryPair of PatternEntry,
        64 PatternEntryRest of PatternEntry, 65 ExpressionsSingle of Expressions,
        66 ExpressionsTuple of Expressions, 67 ExpressionsYield of Expressions,
        68 YieldExpressionValue of YieldExpression, 69 YieldExpressionFrom of YieldExpression,
        70 ExpressionName of Expression, 71 ExpressionInteger of Expression,
        72 ExpressionFloat of Expression, 73 ExpressionImaginary of Expression,
        74 ExpressionString of Expression, 75 ExpressionBytes of Expression,
        76 ExpressionNone of Expression, 77 ExpressionTrue of Expression,
        78 ExpressionFalse of Expression, 79 ExpressionEllipsis of Expression,
        80 ExpressionParenthesized of Expression, 81 ExpressionTuple of Expression,
        82 ExpressionGenerator of Expression, 83 ExpressionYield of Expression,
        84 ExpressionEmptyTuple of Expression, 85 ExpressionList of Expression,
        86 ExpressionListComprehension of Expression, 87 ExpressionEmptyList of Expression,
        88 ExpressionDict of Expression, 89 ExpressionDictComprehension of Expression,
        90 ExpressionEmptyDict of Expression, 91 ExpressionSet of Expression,
        92 ExpressionSetComprehension of Expression, 93 ExpressionStarred of Expression,
        94 ExpressionNamedExpression of Expression, 95 ExpressionLambda of Expression,
        96 ExpressionConditional of Expression, 97 ExpressionOr of Expression,
        98 ExpressionAnd of Expression, 99 ExpressionNot of Expression,
        100 ExpressionCompare of Expression, 101 ExpressionBitOr of Expression,
        102 ExpressionBitXor of Expression, 103 ExpressionBitAnd of Expression,
        104 ExpressionShl of Expression, 105 ExpressionShr of Expression,
        106 ExpressionAdd of Expression, 107 ExpressionSub of Expression,
        108 ExpressionMul of Expression, 109 ExpressionMatMul of Expression,
        110 ExpressionDiv of Expression, 111 ExpressionFloorDiv of Expression,
        112 ExpressionMod of Expression, 113 ExpressionPlus of Expression,
        114 ExpressionNeg of Expression, 115 ExpressionInvert of Expression,
        116 ExpressionPow of Expression, 117 ExpressionAwait of Expression,
        118 ExpressionAttribute of Expression, 119 ExpressionCall of Expression,
        120 ExpressionSubscript of Expression, 121 ComparisonLt of Comparison,
        122 ComparisonGt of Comparison, 123 ComparisonLe of Comparison,
        124 ComparisonGe of Comparison, 125 ComparisonEq of Comparison,
        126 ComparisonNe of Comparison, 127 ComparisonIn of Comparison,
        128 ComparisonNotIn of Comparison, 129 ComparisonIsNot of Comparison,
        130 ComparisonIs of Comparison, 131 EntryPair of Entry, 132 EntryUnpacked of Entry,
        133 Comprehension of Comprehension, 134 LambdaParameterNamed of LambdaParameter,
        135 LambdaParameterVariadic of LambdaParameter,
        136 LambdaParameterKeywordOnlyMarker of LambdaParameter,
        137 LambdaParameterKeywords of LambdaParameter,
        138 LambdaParameterPositionalOnlyMarker of LambdaParameter, 139 Arguments of Arguments,
        140 ArgumentKeyword of Argument, 141 ArgumentPositional of Argument,
        142 ArgumentGenerator of Argument, 143 ArgumentUnpacked of Argument,
        144 IndexSingle of Index, 145 IndexSlice of Index, 146 IndexSliceFromStart of Index,
    }
    enum Block { Indented(ast::BlockIndented<'t>), Line(ast::Line<'t>) }
    enum Statement {
        If(ast::StatementIf<'t>), While(ast::StatementWhile<'t>), For(ast::StatementFor<'t>),
        Try(ast::StatementTry<'t>), With(ast::StatementWith<'t>), Match(ast::StatementMatch<'t>),
        Function(ast::StatementFunction<'t>), Class(ast::StatementClass<'t>), Line(ast::Line<'t>),
    }
    enum Parameter {
        Named(ast::ParameterNamed<'t>), Variadic(ast::ParameterVariadic<'t>),
        KeywordOnlyMarker(Token<'t>), Keywords(ast::ParameterKeywords<'t>),
        PositionalOnlyMarker(Token<'t>),
    }
    enum SimpleStatement {
        Expression(ast::Expressions<'t>), Assign(ast::SimpleStatementAssign<'t>),
        AugmentedAssign(ast::SimpleStatementAugmentedAssign<'t>),
        AnnotatedAssign(ast::SimpleStatementAnnotatedAssign<'t>),
        Return(ast::SimpleStatementReturn<'t>), Raise(ast::SimpleStatementRaise<'t>),
        Assert(ast::SimpleStatementAssert<'t>), Delete(ast::SimpleStatementDelete<'t>),
        Import(ast::SimpleStatementImport<'t>), ImportFrom(ast::SimpleStatementImportFrom<'t>),
        Global(ast::SimpleStatementGlobal<'t>), Nonlocal(ast::SimpleStatementNonlocal<'t>),
        Pass(Token<'t>), Break(Token<'t>), Continue(Token<'t>),
    }
    enum Patterns { Single(ast::Pattern<'t>), Sequence(ast::PatternsSequence<'t>) }
    enum Pattern {
        Literal(ast::LiteralPattern<'t>), Wildcard(Token<'t>), Capture(ast::PatternCapture<'t>),
        Value(ast::PatternValue<'t>), Class(ast::PatternClass<'t>), Star(ast::PatternStar<'t>),
        Parenthesized(ast::PatternParenthesized<'t>), Sequence(ast::PatternSequence<'t>),
        Mapping(ast::PatternMapping<'t>), As(ast::PatternAs<'t>), Or(ast::PatternOr<'t>),
    }
    enum LiteralPattern {
        Number(ast::LiteralPatternNumber<'t>), String(ast::LiteralPatternString<'t>),
        Bytes(ast::LiteralPatternBytes<'t>), None(Token<'t>), True(Token<'t>), False(Token<'t>),
    }
    enum PatternArgument { Keyword(ast::PatternArgumentKeyword<'t>), Positional(ast::Pattern<'t>) }
    enum PatternEntry { Pair(ast::PatternEntryPair<'t>), Rest(ast::PatternEntryRest<'t>) }
    enum Expressions {
        Single(ast::Expression<'t>), Tuple(ast::ExpressionsTuple<'t>),
        Yield(ast::YieldExpression<'t>),
    }
    enum YieldExpression {
        Value(ast::YieldExpressionValue<'t>), From(ast::YieldExpressionFrom<'t>),
    }
    enum Expression {
        Name(Token<'t>), Integer(Token<'t>), Float(Token<'t>), Imaginary(Token<'t>),
        String(ast::ExpressionString<'t>), Bytes(ast::ExpressionBytes<'t>), None(Token<'t>),
        True(Token<'t>), False(Token<'t>), Ellipsis(Token<'t>),
        Parenthesized(ast::ExpressionParenthesized<'t>), Tuple(ast::ExpressionTuple<'t>),
        Generator(ast::ExpressionGenerator<'t>), Yield(ast::ExpressionYield<'t>),
        EmptyTuple(ast::ExpressionEmptyTuple<'t>), List(ast::ExpressionList<'t>),
        ListComprehension(ast::ExpressionListComprehension<'t>),
        EmptyList(ast::ExpressionEmptyList<'t>), Dict(ast::ExpressionDict<'t>),
        DictComprehension(ast::ExpressionDictComprehension<'t>),
        EmptyDict(ast::ExpressionEmptyDict<'t>), Set(ast::ExpressionSet<'t>),
        SetComprehension(ast::ExpressionSetComprehension<'t>), Starred(ast::ExpressionStarred<'t>),
        NamedExpression(ast::ExpressionNamedExpression<'t>), Lambda(ast::ExpressionLambda<'t>),
        Conditional(ast::ExpressionConditional<'t>), Or(ast::ExpressionOr<'t>),
        And(ast::ExpressionAnd<'t>), Not(ast::ExpressionNot<'t>),
        Compare(ast::ExpressionCompare<'t>), BitOr(ast::ExpressionBitOr<'t>),
        BitXor(ast::ExpressionBitXor<'t>), BitAnd(ast::ExpressionBitAnd<'t>),
        Shl(ast::ExpressionShl<'t>), Shr(ast::ExpressionShr<'t>), Add(ast::ExpressionAdd<'t>),
        Sub(ast::ExpressionSub<'t>), Mul(ast::ExpressionMul<'t>), MatMul(ast::ExpressionMatMul<'t>),
        Div(ast::ExpressionDiv<'t>), FloorDiv(ast::ExpressionFloorDiv<'t>),
        Mod(ast::ExpressionMod<'t>), Plus(ast::ExpressionPlus<'t>), Neg(ast::ExpressionNeg<'t>),
        Invert(ast::ExpressionInvert<'t>), Pow(ast::ExpressionPow<'t>),
        Await(ast::ExpressionAwait<'t>), Attribute(ast::ExpressionAttribute<'t>),
        Call(ast::ExpressionCall<'t>), Subscript(ast::ExpressionSubscript<'t>),
    }
    enum Comparison {
        Lt(Token<'t>), Gt(Token<'t>), Le(Token<'t>), Ge(Token<'t>), Eq(Token<'t>), Ne(Token<'t>),
        In(Token<'t>), NotIn(ast::ComparisonNotIn<'t>), IsNot(ast::ComparisonIsNot<'t>),
        Is(Token<'t>),
    }
    enum Entry { Pair(ast::EntryPair<'t>), Unpacked(ast::EntryUnpacked<'t>) }
    enum LambdaParameter {
        Named(ast::LambdaParameterNamed<'t>), Variadic(ast::LambdaParameterVariadic<'t>),
        KeywordOnlyMarker(Token<'t>), Keywords(ast::LambdaParameterKeywords<'t>),
        PositionalOnlyMarker(Token<'t>),
    }
    enum Argument {
        Keyword(ast::ArgumentKeyword<'t>), Positional(ast::Expression<'t>),
        Generator(ast::ArgumentGenerator<'t>), Unpacked(ast::ArgumentUnpacked<'t>),
    }
    enum Index {
        Single(ast::Expression<'t>), Slice(ast::IndexSlice<'t>),
        SliceFromStart(ast::IndexSliceFromStart<'t>),
    }
    struct Module { statements: Views<'t, ast::Statement<'t>> }
    struct BlockIndented {
        newline: Token<'t>, indent: Token<'t>, statements: Views<'t, ast::Statement<'t>>,
        dedent: Token<'t>,
    }
    struct Line { statements: Views<'t, ast::SimpleStatement<'t>>, newline: Token<'t> }
    struct StatementIf {
        condition: ast::Expression<'t>, colon: Views<'t, Token<'t>>, body: ast::Block<'t>,
        elifs: Views<'t, ast::ElifClause<'t>>, else_kw: Option<Token<'t>>,
        otherwise: Option<ast::Block<'t>>,
    }
    struct StatementWhile {
        condition: ast::Expression<'t>, colon: Views<'t, Token<'t>>, body: ast::Block<'t>,
        else_kw: Option<Token<'t>>, otherwise: Option<ast::Block<'t>>,
    }
    struct StatementFor {
        async_kw: Option<Token<'t>>, target: ast::Expressions<'t>, iterable: ast::Expressions<'t>,
        colon: Views<'t, Token<'t>>, body: ast::Block<'t>, else_kw: Option<Token<'t>>,
        otherwise: Option<ast::Block<'t>>,
    }
    struct StatementTry {
        colon: Views<'t, Token<'t>>, body: ast::Block<'t>, handlers: Views<'t, ast::Handler<'t>>,
        else_kw: Option<Token<'t>>, otherwise: Option<ast::Block<'t>>,
        finally_kw: Option<Token<'t>>, finally: Option<ast::Block<'t>>,
    }
    struct StatementWith {
        async_kw: Option<Token<'t>>, l_paren: Option<Token<'t>>,
        items: Views<'t, ast::WithItem<'t>>, r_paren: Option<Token<'t>>, body: ast::Block<'t>,
    }
    struct StatementMatch {
        subject: ast::Expressions<'t>, newline: Token<'t>, indent: Token<'t>,
        cases: Views<'t, ast::CaseClause<'t>>, dedent: Token<'t>,
    }
    struct StatementFunction {
        decorators: Views<'t, ast::Decorator<'t>>, async_kw: Option<Token<'t>>, name: Token<'t>,
        parameters: Views<'t, ast::Parameter<'t>>, arrow: Option<Token<'t>>,
        returns: Option<ast::Expression<'t>>, body: ast::Block<'t>,
    }
    struct StatementClass {
        decorators: Views<'t, ast::Decorator<'t>>, name: Token<'t>,
        arguments: Option<ast::Arguments<'t>>, body: ast::Block<'t>,
    }
    struct ElifClause { condition: ast::Expression<'t>, body: ast::Block<'t> }
    struct Handler {
        group: Option<Token<'t>>, exception: Option<ast::Expression<'t>>, as_kw: Option<Token<'t>>,
        name: Option<Token<'t>>, body: ast::Block<'t>,
    }
    struct WithItem {
        context: ast::Expression<'t>, as_kw: Option<Token<'t>>, target: Option<ast::Expression<'t>>,
    }
    struct Decorator { expression: ast::Expression<'t>, newline: Token<'t> }
    struct ParameterNamed {
        name: Token<'t>, colon: Option<Token<'t>>, annotation: Option<ast::Expression<'t>>,
        eq: Option<Token<'t>>, default: Option<ast::Expression<'t>>,
    }
    struct ParameterVariadic {
        name: Token<'t>, colon: Option<Token<'t>>, annotation: Option<ast::Expression<'t>>,
    }
    struct ParameterKeywords {
        name: Token<'t>, colon: Option<Token<'t>>, annotation: Option<ast::Expression<'t>>,
    }
    struct SimpleStatementAssign {
        expressions: ast::Expressions<'t>, eq: Views<'t, Token<'t>>,
        values: Views<'t, ast::Expressions<'t>>,
    }
    struct SimpleStatementAugmentedAssign {
        expressions: ast::Expressions<'t>, operator: Token<'t>, value: ast::Expressions<'t>,
    }
    struct SimpleStatementAnnotatedAssign {
        expressions: ast::Expressions<'t>, annotation: ast::Expression<'t>, eq: Option<Token<'t>>,
        value: Option<ast::Expressions<'t>>,
    }
    struct SimpleStatementReturn { value: Option<ast::Expressions<'t>> }
    struct SimpleStatementRaise {
        exception: Option<ast::Expression<'t>>, from_kw: Option<Token<'t>>,
        cause: Option<ast::Expression<'t>>,
    }
    struct SimpleStatementAssert {
        condition: ast::Expression<'t>, comma: Option<Token<'t>>,
        message: Option<ast::Expression<'t>>,
    }
    struct SimpleStatementDelete { targets: Views<'t, ast::Expression<'t>> }
    struct SimpleStatementImport { modules: Views<'t, ast::ModuleAlias<'t>> }
    struct SimpleStatementImportFrom {
        dots: Views<'t, Token<'t>>, module: Option<ast::DottedName<'t>>,
        names: Views<'t, ast::Alias<'t>>, l_paren: Option<Token<'t>>, r_paren: Option<Token<'t>>,
        wildcard: Option<Token<'t>>,
    }
    struct SimpleStatementGlobal { names: Views<'t, Token<'t>> }
    struct SimpleStatementNonlocal { names: Views<'t, Token<'t>> }
    struct ModuleAlias {
        module: ast::DottedName<'t>, as_kw: Option<Token<'t>>, as_name: Option<Token<'t>>,
    }
    struct Alias { name: Token<'t>, as_kw: Option<Token<'t>>, as_name: Option<Token<'t>> }
    struct DottedName { parts: Views<'t, Token<'t>> }
    struct CaseClause {
        patterns: ast::Patterns<'t>, if_: Option<Token<'t>>, guard: Option<ast::Expression<'t>>,
        body: ast::Block<'t>,
    }
    struct PatternsSequence { pattern: Views<'t, ast::Pattern<'t>>, comma: Views<'t, Token<'t>> }
    struct PatternCapture { name: Token<'t> }
    struct PatternValue { name: ast::DottedName<'t> }
    struct PatternClass {
        name: ast::DottedName<'t>, arguments: Views<'t, ast::PatternArgument<'t>>,
    }
    struct PatternStar { name: Token<'t> }
    struct PatternParenthesized { patterns: Option<ast::Patterns<'t>> }
    struct PatternSequence { items: Views<'t, ast::Pattern<'t>> }
    struct PatternMapping { entries: Views<'t, ast::PatternEntry<'t>> }
    struct PatternAs { operand: ast::Pattern<'t>, name: Token<'t> }
    struct PatternOr { lhs: ast::Pattern<'t>, rhs: ast::Pattern<'t> }
    struct LiteralPatternNumber {
        negative: Option<Token<'t>>, value: Token<'t>, sign: Option<Token<'t>>,
        imaginary: Option<Token<'t>>,
    }
    struct LiteralPatternString { parts: Views<'t, Token<'t>> }
    struct LiteralPatternBytes { parts: Views<'t, Token<'t>> }
    struct PatternArgumentKeyword { name: Token<'t>, pattern: ast::Pattern<'t> }
    struct PatternEntryPair {
        literal_pattern: Option<ast::LiteralPattern<'t>>, dotted_name: Option<ast::DottedName<'t>>,
        value: ast::Pattern<'t>,
    }
    struct PatternEntryRest { name: Token<'t> }
    struct ExpressionsTuple {
        expression: Views<'t, ast::Expression<'t>>, comma: Views<'t, Token<'t>>,
    }
    struct YieldExpressionValue { value: Option<ast::Expressions<'t>> }
    struct YieldExpressionFrom { iterable: ast::Expression<'t> }
    struct ExpressionString { parts: Views<'t, Token<'t>> }
    struct ExpressionBytes { parts: Views<'t, Token<'t>> }
    struct ExpressionParenthesized { expression: ast::Expression<'t> }
    struct ExpressionTuple {
        expression: Views<'t, ast::Expression<'t>>, comma: Views<'t, Token<'t>>,
    }
    struct ExpressionGenerator {
        expression: ast::Expression<'t>, clauses: Views<'t, ast::Comprehension<'t>>,
    }
    struct ExpressionYield { yield_expression: ast::YieldExpression<'t> }
    struct ExpressionEmptyTuple {}
    struct ExpressionList {
        expression: Views<'t, ast::Expression<'t>>, comma: Views<'t, Token<'t>>,
    }
    struct ExpressionListComprehension {
        expression: ast::Expression<'t>, clauses: Views<'t, ast::Comprehension<'t>>,
    }
    struct ExpressionEmptyList {}
    struct ExpressionDict { entry: Views<'t, ast::Entry<'t>>, comma: Views<'t, Token<'t>> }
    struct ExpressionDictComprehension {
        entry: ast::Entry<'t>, clauses: Views<'t, ast::Comprehension<'t>>,
    }
    struct ExpressionEmptyDict {}
    struct ExpressionSet { expression: Views<'t, ast::Expression<'t>>, comma: Views<'t, Token<'t>> }
    struct ExpressionSetComprehension {
        expression: ast::Expression<'t>, clauses: Views<'t, ast::Comprehension<'t>>,
    }
    struct ExpressionStarred { operand: ast::Expression<'t> }
    struct ExpressionNamedExpression { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionLambda {
        parameters: Views<'t, ast::LambdaParameter<'t>>, operand: ast::Expression<'t>,
    }
    struct ExpressionConditional {
        lhs: ast::Expression<'t>, condition: ast::Expression<'t>, rhs: ast::Expression<'t>,
    }
    struct ExpressionOr { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionAnd { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionNot { operand: ast::Expression<'t> }
    struct ExpressionCompare {
        lhs: ast::Expression<'t>, operator: ast::Comparison<'t>, rhs: ast::Expression<'t>,
    }
    struct ExpressionBitOr { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionBitXor { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionBitAnd { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionShl { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionShr { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionAdd { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionSub { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionMul { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionMatMul { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionDiv { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionFloorDiv { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionMod { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionPlus { operand: ast::Expression<'t> }
    struct ExpressionNeg { operand: ast::Expression<'t> }
    struct ExpressionInvert { operand: ast::Expression<'t> }
    struct ExpressionPow { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionAwait { operand: ast::Expression<'t> }
    struct ExpressionAttribute { operand: ast::Expression<'t>, name: Token<'t> }
    struct ExpressionCall { operand: ast::Expression<'t>, arguments: ast::Arguments<'t> }
    struct ExpressionSubscript {
        operand: ast::Expression<'t>, indexes: Views<'t, ast::Index<'t>>,
        trailing_comma: Option<Token<'t>>,
    }
    struct ComparisonNotIn {}
    struct ComparisonIsNot {}
    struct EntryPair { key: ast::Expression<'t>, value: ast::Expression<'t> }
    struct EntryUnpacked { expression: ast::Expression<'t> }
    struct Comprehension {
        async_kw: Option<Token<'t>>, target: ast::Expressions<'t>, iterable: ast::Expression<'t>,
        filter_if: Views<'t, Token<'t>>, filters: Views<'t, ast::Expression<'t>>,
    }
    struct LambdaParameterNamed {
        name: Token<'t>, eq: Option<Token<'t>>, default: Option<ast::Expression<'t>>,
    }
    struct LambdaParameterVariadic { name: Token<'t> }
    struct LambdaParameterKeywords { name: Token<'t> }
    struct Arguments { items: Views<'t, ast::Argument<'t>> }
    struct ArgumentKeyword { name: Token<'t>, value: ast::Expression<'t> }
    struct ArgumentGenerator {
        expression: ast::Expression<'t>, clauses: Views<'t, ast::Comprehension<'t>>,
    }
    struct ArgumentUnpacked { expression: ast::Expression<'t> }
    struct IndexSlice {
        expression: ast::Expression<'t>, colon: Views<'t, Token<'t>>,
        upper: Option<ast::Expression<'t>>, step: Option<ast::Expression<'t>>,
    }
    struct IndexSliceFromStart {
        colon: Views<'t, Token<'t>>, upper: Option<ast::Expression<'t>>,
        step: Option<ast::Expression<'t>>,
    }
}
