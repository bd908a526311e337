//! What 0.1.1 generated from `0.1.1/java.ron`.

frozen! {
    grammar "0.1.1/java"
    entries { parse: CompilationUnit }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Identifier "Identifier",
        Integer "Integer", Float "Float", Character "Character", String "String",
        TextBlock "TextBlock", Shr "Shr", UnsignedShr "UnsignedShr", CaseArrow "CaseArrow",
        Arrow "Arrow", Space "Space", Comment "Comment", BlockComment "BlockComment",
        Semicolon "';'", PackageKw "'package'", ImportKw "'import'", StaticKw "'static'", Dot "'.'",
        Star "'*'", OpenKw "'open'", ModuleKw "'module'", LBrace "'{'", RBrace "'}'",
        RequiresKw "'requires'", TransitiveKw "'transitive'", ExportsKw "'exports'", ToKw "'to'",
        Comma "','", OpensKw "'opens'", UsesKw "'uses'", ProvidesKw "'provides'", WithKw "'with'",
        ClassKw "'class'", ExtendsKw "'extends'", ImplementsKw "'implements'",
        PermitsKw "'permits'", InterfaceKw "'interface'", EnumKw "'enum'", RecordKw "'record'",
        LParen "'('", RParen "')'", At "'@'", ThrowsKw "'throws'", DefaultKw "'default'",
        DotDotDot "'...'", ThisKw "'this'", Eq "'='", PublicKw "'public'",
        ProtectedKw "'protected'", PrivateKw "'private'", AbstractKw "'abstract'",
        FinalKw "'final'", SealedKw "'sealed'", NonSealedKw "'non-sealed'", StrictfpKw "'strictfp'",
        TransientKw "'transient'", VolatileKw "'volatile'", SynchronizedKw "'synchronized'",
        NativeKw "'native'", BooleanKw "'boolean'", ByteKw "'byte'", ShortKw "'short'",
        IntKw "'int'", LongKw "'long'", CharKw "'char'", FloatKw "'float'", DoubleKw "'double'",
        VoidKw "'void'", LBracket "'['", RBracket "']'", Lt "'<'", Gt "'>'", Question "'?'",
        SuperKw "'super'", Amp "'&'", IfKw "'if'", ElseKw "'else'", WhileKw "'while'", DoKw "'do'",
        ForKw "'for'", Colon "':'", TryKw "'try'", FinallyKw "'finally'", ReturnKw "'return'",
        YieldKw "'yield'", ThrowKw "'throw'", BreakKw "'break'", ContinueKw "'continue'",
        AssertKw "'assert'", CatchKw "'catch'", Pipe "'|'", SwitchKw "'switch'", CaseKw "'case'",
        NewKw "'new'", ColonColon "'::'", PlusEq "'+='", MinusEq "'-='", StarEq "'*='",
        SlashEq "'/='", PercentEq "'%='", AmpEq "'&='", PipeEq "'|='", CaretEq "'^='",
        LtLtEq "'<<='", GtGtEq "'>>='", GtGtGtEq "'>>>='", PipePipe "'||'", AmpAmp "'&&'",
        Caret "'^'", EqEq "'=='", BangEq "'!='", InstanceofKw "'instanceof'", LtEq "'<='",
        GtEq "'>='", LtLt "'<<'", Plus "'+'", Minus "'-'", Slash "'/'", Percent "'%'", Bang "'!'",
        Tilde "'~'", PlusPlus "'++'", MinusMinus "'--'", TrueKw "'true'", FalseKw "'false'",
        NullKw "'null'",
    }
    trivia { Bom, Space, Comment, BlockComment }
    rules {
        CompilationUnit "compilation_unit", PackageDeclaration "package_declaration",
        ImportDeclaration "import_declaration", QualifiedName "qualified_name",
        ModuleDeclaration "module_declaration", Directive "directive",
        TypeDeclaration "type_declaration", ClassBody "class_body", EnumBody "enum_body",
        EnumConstant "enum_constant", Member "member", Method "method", Constructor "constructor",
        Parameters "parameters", Parameter "parameter", Receiver "receiver", Field "field",
        Declarator "declarator", Initializer "initializer", ArrayInitializer "array_initializer",
        Modifier "modifier", VariableModifier "variable_modifier", Annotation "annotation",
        ElementPair "element_pair", ElementValue "element_value", Type "type",
        PrimitiveType "primitive_type", ClassType "class_type", TypeSegment "type_segment",
        Dimension "dimension", TypeArguments "type_arguments", TypeArgument "type_argument",
        TypeParameters "type_parameters", TypeParameter "type_parameter", Block "block",
        Statement "statement", LocalVariables "local_variables", ForInit "for_init",
        Resource "resource", CatchClause "catch_clause", Switch "switch", SwitchCase "switch_case",
        Expression "expression", Literal "literal", Arguments "arguments", ArraySize "array_size",
        LambdaParameters "lambda_parameters",
    }
    productions {
        1 CompilationUnit of CompilationUnit, 2 PackageDeclaration of PackageDeclaration,
        3 ImportDeclaration of ImportDeclaration, 4 QualifiedName of QualifiedName,
        5 ModuleDeclaration of ModuleDeclaration, 6 DirectiveRequires of Directive,
        7 DirectiveExports of Directive, 8 DirectiveOpens of Directive,
        9 DirectiveUses of Directive, 10 DirectiveProvides of Directive,
        11 TypeDeclarationClass of TypeDeclaration, 12 TypeDeclarationInterface of TypeDeclaration,
        13 TypeDeclarationEnum of TypeDeclaration, 14 TypeDeclarationRecord of TypeDeclaration,
        15 TypeDeclarationAnnotationInterface of TypeDeclaration, 16 ClassBody of ClassBody,
        17 EnumBody of EnumBody, 18 EnumConstant of EnumConstant, 19 MemberType of Member,
        20 MemberMethod of Member, 21 MemberField of Member, 22 MemberConstructor of Member,
        23 MemberInitializer of Member, 24 MemberEmpty of Member, 25 Method of Method,
        26 Constructor of Constructor, 27 Parameters of Parameters, 28 Parameter of Parameter,
        29 Receiver of Receiver, 30 Field of Field, 31 Declarator of Declarator,
        32 InitializerExpression of Initializer, 33 InitializerArray of Initializer,
        34 ArrayInitializer of ArrayInitializer, 35 ModifierAnnotation of Modifier,
        36 ModifierPublic of Modifier, 37 ModifierProtected of Modifier,
        38 ModifierPrivate of Modifier, 39 ModifierAbstract of Modifier,
        40 ModifierStatic of Modifier, 41 ModifierFinal of Modifier, 42 ModifierSealed of Modifier,
        43 ModifierNonSealed of Modifier, 44 ModifierStrictfp of Modifier,
        45 ModifierTransient of Modifier, 46 ModifierVolatile of Modifier,
        47 ModifierSynchronized of Modifier, 48 ModifierNative of Modifier,
        49 ModifierDefault of Modifier, 50 VariableModifierAnnotation of VariableModifier,
        51 VariableModifierFinal of VariableModifier, 52 Annotation of Annotation,
        53 ElementPair of ElementPair, 54 ElementValueAnnotation of ElementValue,
        55 ElementValueExpression of ElementValue, 56 ElementValueArray of ElementValue,
        57 TypeClass of Type, 58 TypePrimitive of Type, 59 TypeArray of Type,
        60 PrimitiveType of PrimitiveType, 61 ClassType of ClassType, 62 TypeSegment of TypeSegment,
        63 Dimension of Dimension, 64 TypeArguments of TypeArguments,
        65 TypeArgumentType of TypeArgument, 66 TypeArgumentWildcard of TypeArgument,
        67 TypeParameters of TypeParameters, 68 TypeParameter of TypeParameter, 69 Block of Block,
        70 StatementBlock of Statement, 71 StatementIf of Statement, 72 StatementWhile of Statement,
        73 StatementDo of Statement, 74 StatementFor of Statement, 75 StatementForEach of Statement,
        76 StatementSwitch of Statement, 77 StatementTry of Statement,
        78 StatementSynchronized of Statement, 79 StatementReturn of Statement,
        80 StatementYield of Statement, 81 StatementThrow of Statement,
        82 StatementBreak of Statement, 83 StatementContinue of Statement,
        84 StatementAssert of Statement, 85 StatementLabeled of Statement,
        86 StatementConstructorCall of Statement, 87 StatementVariables of Statement,
        88 StatementType of Statement, 89 StatementExpression of Statement,
        90 StatementEmpty of Statement, 91 LocalVariables of LocalVariables,
        92 ForInitVariables of ForInit, 93 ForInitExpressions of ForInit,
        94 ResourceVariable of Resource, 95 ResourceExpression of Resource,
        96 CatchClause of CatchClause, 97 Switch of Switch, 98 SwitchCaseGroup of SwitchCase,
        99 SwitchCaseValue of SwitchCase, 100 SwitchCaseBlock of SwitchCase,
        101 SwitchCaseThrow of SwitchCase, 102 ExpressionCall of Expression,
        103 ExpressionName of Expression, 104 ExpressionLiteral of Expression,
        105 ExpressionThis of Expression, 106 ExpressionSuper of Expression,
        107 ExpressionParenthesized of Expression, 108 ExpressionNew of Expression,
        109 ExpressionNewArray of Expression, 110 ExpressionSwitch of Expression,
        111 ExpressionBlockLambda of Expression, 112 ExpressionClassLiteral of Expression,
        113 ExpressionTypeMethodReference of Expression, 114 ExpressionLambda of Expression,
        115 ExpressionAssign of Expression, 116 ExpressionCompoundAssign of Expression,
        117 ExpressionConditional of Expression, 118 ExpressionOr of Expression,
        119 ExpressionAnd of Expression, 120 ExpressionBitOr of Expression,
        121 ExpressionBitXor of Expression, 122 ExpressionBitAnd of Expression,
        123 ExpressionEq of Expression, 124 ExpressionNe of Expression,
        125 ExpressionInstanceOf of Expression, 126 ExpressionLt of Expression,
        127 ExpressionGt of Expression, 128 ExpressionLe of Expression,
        129 ExpressionGe of Expression, 130 ExpressionShl of Expression,
        131 ExpressionShr of Expression, 132 ExpressionUnsignedShr of Expression,
        133 ExpressionAdd of Expression, 134 ExpressionSub of Expression,
        135 ExpressionMul of Expression, 136 ExpressionDiv of Expression,
        137 ExpressionRem of Expression, 138 ExpressionPlus of Expression,
        139 ExpressionNeg of Expression, 140 ExpressionNot of Expression,
        141 ExpressionBitNot of Expression, 142 ExpressionPreIncrement of Expression,
        143 ExpressionPreDecrement of Expression, 144 ExpressionCast of Expression,
        145 ExpressionMethodCall of Expression, 146 ExpressionFieldAccess of Expression,
        147 ExpressionGenericMethodCall of Expression, 148 ExpressionQualifiedThis of Expression,
        149 ExpressionQualifiedSuperCall of Expression, 150 ExpressionQualifiedSuper of Expression,
        151 ExpressionQualifiedNew of Expression, 152 ExpressionArrayAccess of Expression,
        153 ExpressionMethodReference of Expression, 154 ExpressionPostIncrement of Expression,
        155 ExpressionPostDecrement of Expression, 156 LiteralInteger of Literal,
        157 LiteralFloat of Literal, 158 LiteralCharacter of Literal, 159 LiteralString of Literal,
        160 LiteralTextBlock of Literal, 161 LiteralTrue of Literal, 162 LiteralFalse of Literal,
        163 LiteralNull of Literal, 164 Arguments of Arguments, 165 ArraySize of ArraySize,
        166 LambdaParametersInferred of LambdaParameters,
        167 LambdaParametersTyped of LambdaParameters,
    }
    enum Directive {
        Requires(ast::DirectiveRequires<'t>), Exports(ast::DirectiveExports<'t>),
        Opens(ast::DirectiveOpens<'t>), Uses(ast::DirectiveUses<'t>),
        Provides(ast::DirectiveProvides<'t>),
    }
    enum TypeDeclaration {
        Class(ast::TypeDeclarationClass<'t>), Interface(ast::TypeDeclarationInterface<'t>),
        Enum(ast::TypeDeclarationEnum<'t>), Record(ast::TypeDeclarationRecord<'t>),
        AnnotationInterface(ast::TypeDeclarationAnnotationInterface<'t>),
    }
    enum Member {
        Type(ast::TypeDeclaration<'t>), Method(ast::Method<'t>), Field(ast::Field<'t>),
        Constructor(ast::Constructor<'t>), Initializer(ast::MemberInitializer<'t>),
        Empty(Token<'t>),
    }
    enum Initializer { Expression(ast::Expression<'t>), Array(ast::ArrayInitializer<'t>) }
    enum Modifier {
        Annotation(ast::Annotation<'t>), Public(Token<'t>), Protected(Token<'t>),
        Private(Token<'t>), Abstract(Token<'t>), Static(Token<'t>), Final(Token<'t>),
        Sealed(Token<'t>), NonSealed(Token<'t>), Strictfp(Token<'t>), Transient(Token<'t>),
        Volatile(Token<'t>), Synchronized(Token<'t>), Native(Token<'t>), Default(Token<'t>),
    }
    enum VariableModifier { Annotation(ast::Annotation<'t>), Final(Token<'t>) }
    enum ElementValue {
        Annotation(ast::Annotation<'t>), Expression(ast::Expression<'t>),
        Array(ast::ElementValueArray<'t>),
    }
    enum Type {
        Class(ast::ClassType<'t>), Primitive(ast::PrimitiveType<'t>), Array(ast::TypeArray<'t>),
    }
    enum TypeArgument { Type(ast::Type<'t>), Wildcard(ast::TypeArgumentWildcard<'t>) }
    enum Statement {
        Block(ast::Block<'t>), If(ast::StatementIf<'t>), While(ast::StatementWhile<'t>),
        Do(ast::StatementDo<'t>), For(ast::StatementFor<'t>), ForEach(ast::StatementForEach<'t>),
        Switch(ast::Switch<'t>), Try(ast::StatementTry<'t>),
        Synchronized(ast::StatementSynchronized<'t>), Return(ast::StatementReturn<'t>),
        Yield(ast::StatementYield<'t>), Throw(ast::StatementThrow<'t>),
        Break(ast::StatementBreak<'t>), Continue(ast::StatementContinue<'t>),
        Assert(ast::StatementAssert<'t>), Labeled(ast::StatementLabeled<'t>),
        ConstructorCall(ast::StatementConstructorCall<'t>), Variables(ast::StatementVariables<'t>),
        Type(ast::TypeDeclaration<'t>), Expression(ast::StatementExpression<'t>), Empty(Token<'t>),
    }
    enum ForInit { Variables(ast::LocalVariables<'t>), Expressions(ast::ForInitExpressions<'t>) }
    enum Resource { Variable(ast::ResourceVariable<'t>), Expression(ast::Expression<'t>) }
    enum SwitchCase {
        Group(ast::SwitchCaseGroup<'t>), Value(ast::SwitchCaseValue<'t>),
        Block(ast::SwitchCaseBlock<'t>), Throw(ast::SwitchCaseThrow<'t>),
    }
    enum Expression {
        Call(ast::ExpressionCall<'t>), Name(ast::ExpressionName<'t>), Literal(ast::Literal<'t>),
        This(Token<'t>), Super(Token<'t>), Parenthesized(ast::ExpressionParenthesized<'t>),
        New(ast::ExpressionNew<'t>), NewArray(ast::ExpressionNewArray<'t>), Switch(ast::Switch<'t>),
        BlockLambda(ast::ExpressionBlockLambda<'t>), ClassLiteral(ast::ExpressionClassLiteral<'t>),
        TypeMethodReference(ast::ExpressionTypeMethodReference<'t>),
        Lambda(ast::ExpressionLambda<'t>), Assign(ast::ExpressionAssign<'t>),
        CompoundAssign(ast::ExpressionCompoundAssign<'t>),
        Conditional(ast::ExpressionConditional<'t>), Or(ast::ExpressionOr<'t>),
        And(ast::ExpressionAnd<'t>), BitOr(ast::ExpressionBitOr<'t>),
        BitXor(ast::ExpressionBitXor<'t>), BitAnd(ast::ExpressionBitAnd<'t>),
        Eq(ast::ExpressionEq<'t>), Ne(ast::ExpressionNe<'t>),
        InstanceOf(ast::ExpressionInstanceOf<'t>), Lt(ast::ExpressionLt<'t>),
        Gt(ast::ExpressionGt<'t>), Le(ast::ExpressionLe<'t>), Ge(ast::ExpressionGe<'t>),
        Shl(ast::ExpressionShl<'t>), Shr(ast::ExpressionShr<'t>),
        UnsignedShr(ast::ExpressionUnsignedShr<'t>), Add(ast::ExpressionAdd<'t>),
        Sub(ast::ExpressionSub<'t>), Mul(ast::ExpressionMul<'t>), Div(ast::ExpressionDiv<'t>),
        Rem(ast::ExpressionRem<'t>), Plus(ast::ExpressionPlus<'t>), Neg(ast::ExpressionNeg<'t>),
        Not(ast::ExpressionNot<'t>), BitNot(ast::ExpressionBitNot<'t>),
        PreIncrement(ast::ExpressionPreIncrement<'t>),
        PreDecrement(ast::ExpressionPreDecrement<'t>), Cast(ast::ExpressionCast<'t>),
        MethodCall(ast::ExpressionMethodCall<'t>), FieldAccess(ast::ExpressionFieldAccess<'t>),
        GenericMethodCall(ast::ExpressionGenericMethodCall<'t>),
        QualifiedThis(ast::ExpressionQualifiedThis<'t>),
        QualifiedSuperCall(ast::ExpressionQualifiedSuperCall<'t>),
        QualifiedSuper(ast::ExpressionQualifiedSuper<'t>),
        QualifiedNew(ast::ExpressionQualifiedNew<'t>), ArrayAccess(ast::ExpressionArrayAccess<'t>),
        MethodReference(ast::ExpressionMethodReference<'t>),
        PostIncrement(ast::ExpressionPostIncrement<'t>),
        PostDecrement(ast::ExpressionPostDecrement<'t>),
    }
    enum Literal {
        Integer(Token<'t>), Float(Token<'t>), Character(Token<'t>), String(Token<'t>),
        TextBlock(Token<'t>), True(Token<'t>), False(Token<'t>), Null(Token<'t>),
    }
    enum LambdaParameters {
        Inferred(ast::LambdaParametersInferred<'t>), Typed(ast::LambdaParametersTyped<'t>),
    }
    struct CompilationUnit {
        package: Option<ast::PackageDeclaration<'t>>,
        imports: Views<'t, ast::ImportDeclaration<'t>>, semicolon: Views<'t, Token<'t>>,
        types: Views<'t, ast::TypeDeclaration<'t>>, module: Option<ast::ModuleDeclaration<'t>>,
    }
    struct PackageDeclaration {
        annotations: Views<'t, ast::Annotation<'t>>, name: ast::QualifiedName<'t>,
    }
    struct ImportDeclaration {
        static_kw: Option<Token<'t>>, name: ast::QualifiedName<'t>, dot: Option<Token<'t>>,
        wildcard: Option<Token<'t>>,
    }
    struct QualifiedName { parts: Views<'t, Token<'t>> }
    struct ModuleDeclaration {
        annotations: Views<'t, ast::Annotation<'t>>, open_kw: Option<Token<'t>>,
        name: ast::QualifiedName<'t>, directives: Views<'t, ast::Directive<'t>>,
    }
    struct DirectiveRequires { modifiers: Views<'t, Token<'t>>, module: ast::QualifiedName<'t> }
    struct DirectiveExports {
        package: ast::QualifiedName<'t>, to_kw: Option<Token<'t>>,
        modules: Views<'t, ast::QualifiedName<'t>>,
    }
    struct DirectiveOpens {
        package: ast::QualifiedName<'t>, to_kw: Option<Token<'t>>,
        modules: Views<'t, ast::QualifiedName<'t>>,
    }
    struct DirectiveUses { service: ast::QualifiedName<'t> }
    struct DirectiveProvides {
        service: ast::QualifiedName<'t>, providers: Views<'t, ast::QualifiedName<'t>>,
    }
    struct TypeDeclarationClass {
        modifiers: Views<'t, ast::Modifier<'t>>, name: Token<'t>,
        type_parameters: Option<ast::TypeParameters<'t>>, extends_kw: Option<Token<'t>>,
        extends: Option<ast::ClassType<'t>>, implements_kw: Option<Token<'t>>,
        implements: Views<'t, ast::ClassType<'t>>, permits_kw: Option<Token<'t>>,
        permits: Views<'t, ast::QualifiedName<'t>>, body: ast::ClassBody<'t>,
    }
    struct TypeDeclarationInterface {
        modifiers: Views<'t, ast::Modifier<'t>>, name: Token<'t>,
        type_parameters: Option<ast::TypeParameters<'t>>, extends_kw: Option<Token<'t>>,
        extends: Views<'t, ast::ClassType<'t>>, permits_kw: Option<Token<'t>>,
        permits: Views<'t, ast::QualifiedName<'t>>, body: ast::ClassBody<'t>,
    }
    struct TypeDeclarationEnum {
        modifiers: Views<'t, ast::Modifier<'t>>, name: Token<'t>, implements_kw: Option<Token<'t>>,
        implements: Views<'t, ast::ClassType<'t>>, body: ast::EnumBody<'t>,
    }
    struct TypeDeclarationRecord {
        modifiers: Views<'t, ast::Modifier<'t>>, name: Token<'t>,
        type_parameters: Option<ast::TypeParameters<'t>>, components: Views<'t, ast::Parameter<'t>>,
        implements_kw: Option<Token<'t>>, implements: Views<'t, ast::ClassType<'t>>,
        body: ast::ClassBody<'t>,
    }
    struct TypeDeclarationAnnotationInterface {
        modifiers: Views<'t, ast::Modifier<'t>>, name: Token<'t>, body: ast::ClassBody<'t>,
    }
    struct ClassBody { members: Views<'t, ast::Member<'t>> }
    struct EnumBody {
        constants: Views<'t, ast::EnumConstant<'t>>, comma: Views<'t, Token<'t>>,
        semicolon: Option<Token<'t>>, members: Views<'t, ast::Member<'t>>,
    }
    struct EnumConstant {
        annotations: Views<'t, ast::Annotation<'t>>, name: Token<'t>,
        arguments: Option<ast::Arguments<'t>>, body: Option<ast::ClassBody<'t>>,
    }
    struct MemberInitializer { static_kw: Option<Token<'t>>, block: ast::Block<'t> }
    struct Method {
        modifiers: Views<'t, ast::Modifier<'t>>, type_parameters: Option<ast::TypeParameters<'t>>,
        annotations: Views<'t, ast::Annotation<'t>>, result: ast::Type<'t>, name: Token<'t>,
        parameters: ast::Parameters<'t>, dimensions: Views<'t, ast::Dimension<'t>>,
        throws_kw: Option<Token<'t>>, throws: Views<'t, ast::ClassType<'t>>,
        body: Option<ast::Block<'t>>, default_kw: Option<Token<'t>>,
        default: Option<ast::ElementValue<'t>>, semicolon: Option<Token<'t>>,
    }
    struct Constructor {
        modifiers: Views<'t, ast::Modifier<'t>>, type_parameters: Option<ast::TypeParameters<'t>>,
        name: Token<'t>, parameters: Option<ast::Parameters<'t>>, throws_kw: Option<Token<'t>>,
        throws: Views<'t, ast::ClassType<'t>>, body: ast::Block<'t>,
    }
    struct Parameters {
        items: Views<'t, ast::Parameter<'t>>, comma: Views<'t, Token<'t>>,
        receiver: Option<ast::Receiver<'t>>,
    }
    struct Parameter {
        modifiers: Views<'t, ast::VariableModifier<'t>>, ty: ast::Type<'t>,
        annotations: Views<'t, ast::Annotation<'t>>, varargs: Option<Token<'t>>, name: Token<'t>,
        dimensions: Views<'t, ast::Dimension<'t>>,
    }
    struct Receiver { ty: ast::Type<'t>, outer: Option<Token<'t>>, dot: Option<Token<'t>> }
    struct Field {
        modifiers: Views<'t, ast::Modifier<'t>>, ty: ast::Type<'t>,
        declarators: Views<'t, ast::Declarator<'t>>,
    }
    struct Declarator {
        name: Token<'t>, dimensions: Views<'t, ast::Dimension<'t>>, eq: Option<Token<'t>>,
        initializer: Option<ast::Initializer<'t>>,
    }
    struct ArrayInitializer { items: Views<'t, ast::Initializer<'t>>, comma: Views<'t, Token<'t>> }
    struct Annotation {
        name: ast::QualifiedName<'t>, l_paren: Option<Token<'t>>,
        pairs: Views<'t, ast::ElementPair<'t>>, value: Option<ast::ElementValue<'t>>,
        r_paren: Option<Token<'t>>,
    }
    struct ElementPair { name: Token<'t>, value: ast::ElementValue<'t> }
    struct ElementValueArray {
        items: Views<'t, ast::ElementValue<'t>>, comma: Views<'t, Token<'t>>,
    }
    struct TypeArray { operand: ast::Type<'t>, dimension: ast::Dimension<'t> }
    struct PrimitiveType { annotations: Views<'t, ast::Annotation<'t>>, keyword: Token<'t> }
    struct ClassType { segments: Views<'t, ast::TypeSegment<'t>> }
    struct TypeSegment {
        annotations: Views<'t, ast::Annotation<'t>>, name: Token<'t>,
        type_arguments: Option<ast::TypeArguments<'t>>,
    }
    struct Dimension { annotations: Views<'t, ast::Annotation<'t>> }
    struct TypeArguments { items: Views<'t, ast::TypeArgument<'t>> }
    struct TypeArgumentWildcard {
        annotations: Views<'t, ast::Annotation<'t>>, relation: Option<Token<'t>>,
        bound: Option<ast::Type<'t>>,
    }
    struct TypeParameters { items: Views<'t, ast::TypeParameter<'t>> }
    struct TypeParameter {
        annotations: Views<'t, ast::Annotation<'t>>, name: Token<'t>, extends_kw: Option<Token<'t>>,
        bounds: Views<'t, ast::ClassType<'t>>,
    }
    struct Block { statements: Views<'t, ast::Statement<'t>> }
    struct StatementIf {
        condition: ast::Expression<'t>, then: ast::Statement<'t>, else_kw: Option<Token<'t>>,
        otherwise: Option<ast::Statement<'t>>,
    }
    struct StatementWhile { condition: ast::Expression<'t>, body: ast::Statement<'t> }
    struct StatementDo { body: ast::Statement<'t>, condition: ast::Expression<'t> }
    struct StatementFor {
        for_init: Option<ast::ForInit<'t>>, condition: Option<ast::Expression<'t>>,
        updates: Views<'t, ast::Expression<'t>>, body: ast::Statement<'t>,
    }
    struct StatementForEach {
        variable: ast::Parameter<'t>, iterable: ast::Expression<'t>, body: ast::Statement<'t>,
    }
    struct StatementTry {
        l_paren: Option<Token<'t>>, resources: Views<'t, ast::Resource<'t>>,
        r_paren: Option<Token<'t>>, body: ast::Block<'t>, catches: Views<'t, ast::CatchClause<'t>>,
        finally_kw: Option<Token<'t>>, finally: Option<ast::Block<'t>>,
    }
    struct StatementSynchronized { lock: ast::Expression<'t>, body: ast::Block<'t> }
    struct StatementReturn { value: Option<ast::Expression<'t>> }
    struct StatementYield { value: ast::Expression<'t> }
    struct StatementThrow { exception: ast::Expression<'t> }
    struct StatementBreak { label: Option<Token<'t>> }
    struct StatementContinue { label: Option<Token<'t>> }
    struct StatementAssert {
        condition: ast::Expression<'t>, colon: Option<Token<'t>>,
        message: Option<ast::Expression<'t>>,
    }
    struct StatementLabeled { label: Token<'t>, body: ast::Statement<'t> }
    struct StatementConstructorCall {
        type_arguments: Option<ast::TypeArguments<'t>>, target: Token<'t>,
        arguments: ast::Arguments<'t>,
    }
    struct StatementVariables { local_variables: ast::LocalVariables<'t> }
    struct StatementExpression { expression: ast::Expression<'t> }
    struct LocalVariables {
        modifiers: Views<'t, ast::VariableModifier<'t>>, ty: ast::Type<'t>,
        declarators: Views<'t, ast::Declarator<'t>>,
    }
    struct ForInitExpressions { expressions: Views<'t, ast::Expression<'t>> }
    struct ResourceVariable {
        modifiers: Views<'t, ast::VariableModifier<'t>>, ty: ast::Type<'t>, name: Token<'t>,
        value: ast::Expression<'t>,
    }
    struct CatchClause {
        modifiers: Views<'t, ast::VariableModifier<'t>>, types: Views<'t, ast::ClassType<'t>>,
        name: Token<'t>, body: ast::Block<'t>,
    }
    struct Switch { selector: ast::Expression<'t>, cases: Views<'t, ast::SwitchCase<'t>> }
    struct SwitchCaseGroup {
        case_kw: Option<Token<'t>>, constants: Views<'t, ast::Expression<'t>>,
        default_kw: Option<Token<'t>>, statements: Views<'t, ast::Statement<'t>>,
    }
    struct SwitchCaseValue {
        case_kw: Option<Token<'t>>, constants: Views<'t, ast::Expression<'t>>,
        default_kw: Option<Token<'t>>, value: ast::Expression<'t>,
    }
    struct SwitchCaseBlock {
        case_kw: Option<Token<'t>>, constants: Views<'t, ast::Expression<'t>>,
        default_kw: Option<Token<'t>>, block: ast::Block<'t>,
    }
    struct SwitchCaseThrow {
        case_kw: Option<Token<'t>>, constants: Views<'t, ast::Expression<'t>>,
        default_kw: Option<Token<'t>>, exception: ast::Expression<'t>,
    }
    struct ExpressionCall { name: Token<'t>, arguments: ast::Arguments<'t> }
    struct ExpressionName { name: Token<'t> }
    struct ExpressionParenthesized { expression: ast::Expression<'t> }
    struct ExpressionNew {
        type_arguments: Option<ast::TypeArguments<'t>>, class: ast::ClassType<'t>,
        arguments: ast::Arguments<'t>, body: Option<ast::ClassBody<'t>>,
    }
    struct ExpressionNewArray {
        primitive_type: Option<ast::PrimitiveType<'t>>, class_type: Option<ast::ClassType<'t>>,
        sizes: Views<'t, ast::ArraySize<'t>>, dimensions: Views<'t, ast::Dimension<'t>>,
        array_initializer: Option<ast::ArrayInitializer<'t>>,
    }
    struct ExpressionBlockLambda { parameters: ast::LambdaParameters<'t>, body: ast::Block<'t> }
    struct ExpressionClassLiteral {
        primitive_type: Option<ast::PrimitiveType<'t>>,
        qualified_name: Option<ast::QualifiedName<'t>>, dimensions: Views<'t, ast::Dimension<'t>>,
    }
    struct ExpressionTypeMethodReference {
        ty: ast::Type<'t>, type_arguments: Option<ast::TypeArguments<'t>>, name: Token<'t>,
    }
    struct ExpressionLambda { parameters: ast::LambdaParameters<'t>, operand: ast::Expression<'t> }
    struct ExpressionAssign { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionCompoundAssign {
        lhs: ast::Expression<'t>, operator: Token<'t>, rhs: ast::Expression<'t>,
    }
    struct ExpressionConditional {
        lhs: ast::Expression<'t>, then: ast::Expression<'t>, rhs: ast::Expression<'t>,
    }
    struct ExpressionOr { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionAnd { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionBitOr { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionBitXor { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionBitAnd { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionEq { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionNe { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionInstanceOf {
        operand: ast::Expression<'t>, modifiers: Views<'t, ast::VariableModifier<'t>>,
        ty: ast::Type<'t>, binding: Option<Token<'t>>,
    }
    struct ExpressionLt { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionGt { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionLe { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionGe { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionShl { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionShr { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionUnsignedShr { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionAdd { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionSub { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionMul { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionDiv { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionRem { lhs: ast::Expression<'t>, rhs: ast::Expression<'t> }
    struct ExpressionPlus { operand: ast::Expression<'t> }
    struct ExpressionNeg { operand: ast::Expression<'t> }
    struct ExpressionNot { operand: ast::Expression<'t> }
    struct ExpressionBitNot { operand: ast::Expression<'t> }
    struct ExpressionPreIncrement { operand: ast::Expression<'t> }
    struct ExpressionPreDecrement { operand: ast::Expression<'t> }
    struct ExpressionCast {
        ty: ast::Type<'t>, amp: Views<'t, Token<'t>>, bounds: Views<'t, ast::ClassType<'t>>,
        operand: ast::Expression<'t>,
    }
    struct ExpressionMethodCall {
        operand: ast::Expression<'t>, name: Token<'t>, arguments: ast::Arguments<'t>,
    }
    struct ExpressionFieldAccess { operand: ast::Expression<'t>, name: Token<'t> }
    struct ExpressionGenericMethodCall {
        operand: ast::Expression<'t>, type_arguments: ast::TypeArguments<'t>, name: Token<'t>,
        arguments: ast::Arguments<'t>,
    }
    struct ExpressionQualifiedThis { operand: ast::Expression<'t> }
    struct ExpressionQualifiedSuperCall {
        operand: ast::Expression<'t>, arguments: ast::Arguments<'t>,
    }
    struct ExpressionQualifiedSuper { operand: ast::Expression<'t> }
    struct ExpressionQualifiedNew {
        operand: ast::Expression<'t>, type_arguments: Option<ast::TypeArguments<'t>>,
        class: ast::TypeSegment<'t>, arguments: ast::Arguments<'t>,
        body: Option<ast::ClassBody<'t>>,
    }
    struct ExpressionArrayAccess { operand: ast::Expression<'t>, index: ast::Expression<'t> }
    struct ExpressionMethodReference {
        operand: ast::Expression<'t>, type_arguments: Option<ast::TypeArguments<'t>>,
        name: Token<'t>,
    }
    struct ExpressionPostIncrement { operand: ast::Expression<'t> }
    struct ExpressionPostDecrement { operand: ast::Expression<'t> }
    struct Arguments { items: Views<'t, ast::Expression<'t>> }
    struct ArraySize { annotations: Views<'t, ast::Annotation<'t>>, size: ast::Expression<'t> }
    struct LambdaParametersInferred {
        names: Views<'t, Token<'t>>, l_paren: Option<Token<'t>>, r_paren: Option<Token<'t>>,
    }
    struct LambdaParametersTyped { items: Views<'t, ast::Parameter<'t>> }
}
