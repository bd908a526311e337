//! What 0.1.0 generated from `shipped/graphql.ron`.

frozen! {
    grammar "shipped/graphql"
    entries { parse: Document }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Int "Int", Float "Float",
        String "String", BlockString "BlockString", Space "Space", Comment "Comment",
        ZeroWidthSpace "ZeroWidthSpace", LParen "'('", RParen "')'", FragmentKw "'fragment'",
        OnKw "'on'", ExtendKw "'extend'", QueryKw "'query'", MutationKw "'mutation'",
        SubscriptionKw "'subscription'", Dollar "'$'", Colon "':'", Eq "'='", LBrace "'{'",
        RBrace "'}'", DotDotDot "'...'", At "'@'", TrueKw "'true'", FalseKw "'false'",
        NullKw "'null'", LBracket "'['", RBracket "']'", Bang "'!'", SchemaKw "'schema'",
        ScalarKw "'scalar'", TypeKw "'type'", InterfaceKw "'interface'", UnionKw "'union'",
        EnumKw "'enum'", InputKw "'input'", DirectiveKw "'directive'", RepeatableKw "'repeatable'",
        Pipe "'|'", ImplementsKw "'implements'", Amp "'&'", UpperQueryKw "'QUERY'",
        UpperMutationKw "'MUTATION'", UpperSubscriptionKw "'SUBSCRIPTION'", FieldKw "'FIELD'",
        FragmentDefinitionKw "'FRAGMENT_DEFINITION'", FragmentSpreadKw "'FRAGMENT_SPREAD'",
        InlineFragmentKw "'INLINE_FRAGMENT'", VariableDefinitionKw "'VARIABLE_DEFINITION'",
        UpperSchemaKw "'SCHEMA'", UpperScalarKw "'SCALAR'", ObjectKw "'OBJECT'",
        FieldDefinitionKw "'FIELD_DEFINITION'", ArgumentDefinitionKw "'ARGUMENT_DEFINITION'",
        UpperInterfaceKw "'INTERFACE'", UpperUnionKw "'UNION'", UpperEnumKw "'ENUM'",
        EnumValueKw "'ENUM_VALUE'", InputObjectKw "'INPUT_OBJECT'",
        InputFieldDefinitionKw "'INPUT_FIELD_DEFINITION'",
    }
    trivia { Bom, Space, Comment, ZeroWidthSpace }
    rules {
        Document "document", Definition "definition", OperationType "operation_type",
        VariableDefinition "variable_definition", SelectionSet "selection_set",
        Selection "selection", Spread "spread", Directive "directive", Argument "argument",
        Value "value", Type "type", Declaration "declaration", Extension "extension",
        RootTypes "root_types", RootType "root_type", Interfaces "interfaces", Members "members",
        Fields "fields", FieldDefinition "field_definition", InputFields "input_fields",
        InputValue "input_value", EnumValues "enum_values", EnumValue "enum_value",
        Location "location",
    }
    productions {
        1 Document of Document, 2 DefinitionOperation of Definition,
        3 DefinitionShorthand of Definition, 4 DefinitionFragment of Definition,
        5 DefinitionTypeSystem of Definition, 6 DefinitionExtend of Definition,
        7 OperationTypeQuery of OperationType, 8 OperationTypeMutation of OperationType,
        9 OperationTypeSubscription of OperationType, 10 VariableDefinition of VariableDefinition,
        11 SelectionSet of SelectionSet, 12 SelectionField of Selection,
        13 SelectionSpreading of Selection, 14 SpreadFragmentSpread of Spread,
        15 SpreadInlineFragment of Spread, 16 Directive of Directive, 17 Argument of Argument,
        18 ValueVariable of Value, 19 ValueInt of Value, 20 ValueFloat of Value,
        21 ValueString of Value, 22 ValueBlockString of Value, 23 ValueTrue of Value,
        24 ValueFalse of Value, 25 ValueNull of Value, 26 ValueEnum of Value,
        27 ValueList of Value, 28 ValueObject of Value, 29 TypeNamedType of Type,
        30 TypeListType of Type, 31 DeclarationSchema of Declaration,
        32 DeclarationScalarType of Declaration, 33 DeclarationObjectType of Declaration,
        34 DeclarationInterfaceType of Declaration, 35 DeclarationUnionType of Declaration,
        36 DeclarationEnumType of Declaration, 37 DeclarationInputType of Declaration,
        38 DeclarationDirectiveDefinition of Declaration, 39 ExtensionSchemaExtension of Extension,
        40 ExtensionScalarExtension of Extension, 41 ExtensionObjectExtension of Extension,
        42 ExtensionInterfaceExtension of Extension, 43 ExtensionUnionExtension of Extension,
        44 ExtensionEnumExtension of Extension, 45 ExtensionInputExtension of Extension,
        46 RootTypes of RootTypes, 47 RootType of RootType, 48 Interfaces of Interfaces,
        49 Members of Members, 50 Fields of Fields, 51 FieldDefinition of FieldDefinition,
        52 InputFields of InputFields, 53 InputValue of InputValue, 54 EnumValues of EnumValues,
        55 EnumValue of EnumValue, 56 Location of Location,
    }
    enum Definition {
        Operation(ast::DefinitionOperation<'t>), Shorthand(ast::SelectionSet<'t>),
        Fragment(ast::DefinitionFragment<'t>), TypeSystem(ast::DefinitionTypeSystem<'t>),
        Extend(ast::DefinitionExtend<'t>),
    }
    enum OperationType { Query(Token<'t>), Mutation(Token<'t>), Subscription(Token<'t>) }
    enum Selection { Field(ast::SelectionField<'t>), Spreading(ast::SelectionSpreading<'t>) }
    enum Spread {
        FragmentSpread(ast::SpreadFragmentSpread<'t>),
        InlineFragment(ast::SpreadInlineFragment<'t>),
    }
    enum Value {
        Variable(ast::ValueVariable<'t>), Int(Token<'t>), Float(Token<'t>), String(Token<'t>),
        BlockString(Token<'t>), True(Token<'t>), False(Token<'t>), Null(Token<'t>),
        Enum(Token<'t>), List(ast::ValueList<'t>), Object(ast::ValueObject<'t>),
    }
    enum Type { NamedType(ast::TypeNamedType<'t>), ListType(ast::TypeListType<'t>) }
    enum Declaration {
        Schema(ast::DeclarationSchema<'t>), ScalarType(ast::DeclarationScalarType<'t>),
        ObjectType(ast::DeclarationObjectType<'t>),
        InterfaceType(ast::DeclarationInterfaceType<'t>), UnionType(ast::DeclarationUnionType<'t>),
        EnumType(ast::DeclarationEnumType<'t>), InputType(ast::DeclarationInputType<'t>),
        DirectiveDefinition(ast::DeclarationDirectiveDefinition<'t>),
    }
    enum Extension {
        SchemaExtension(ast::ExtensionSchemaExtension<'t>),
        ScalarExtension(ast::ExtensionScalarExtension<'t>),
        ObjectExtension(ast::ExtensionObjectExtension<'t>),
        InterfaceExtension(ast::ExtensionInterfaceExtension<'t>),
        UnionExtension(ast::ExtensionUnionExtension<'t>),
        EnumExtension(ast::ExtensionEnumExtension<'t>),
        InputExtension(ast::ExtensionInputExtension<'t>),
    }
    struct Document { definition: Views<'t, ast::Definition<'t>> }
    struct DefinitionOperation {
        operation_type: ast::OperationType<'t>, name: Option<Token<'t>>,
        l_paren: Option<Token<'t>>, variables: Views<'t, ast::VariableDefinition<'t>>,
        r_paren: Option<Token<'t>>, directive: Views<'t, ast::Directive<'t>>,
        selection_set: ast::SelectionSet<'t>,
    }
    struct DefinitionFragment {
        name: Token<'t>, condition: Token<'t>, directive: Views<'t, ast::Directive<'t>>,
        selection_set: ast::SelectionSet<'t>,
    }
    struct DefinitionTypeSystem {
        description: Option<Token<'t>>, declaration: ast::Declaration<'t>,
    }
    struct DefinitionExtend { extension: ast::Extension<'t> }
    struct VariableDefinition {
        name: Token<'t>, ty: ast::Type<'t>, eq: Option<Token<'t>>, default: Option<ast::Value<'t>>,
        directive: Views<'t, ast::Directive<'t>>,
    }
    struct SelectionSet { selection: Views<'t, ast::Selection<'t>> }
    struct SelectionField {
        key: Token<'t>, colon: Option<Token<'t>>, aliased: Option<Token<'t>>,
        l_paren: Option<Token<'t>>, argument: Views<'t, ast::Argument<'t>>,
        r_paren: Option<Token<'t>>, directive: Views<'t, ast::Directive<'t>>,
        selection_set: Option<ast::SelectionSet<'t>>,
    }
    struct SelectionSpreading { spread: ast::Spread<'t> }
    struct SpreadFragmentSpread { name: Token<'t>, directive: Views<'t, ast::Directive<'t>> }
    struct SpreadInlineFragment {
        on_kw: Option<Token<'t>>, condition: Option<Token<'t>>,
        directive: Views<'t, ast::Directive<'t>>, selection_set: ast::SelectionSet<'t>,
    }
    struct Directive {
        name: Token<'t>, l_paren: Option<Token<'t>>, argument: Views<'t, ast::Argument<'t>>,
        r_paren: Option<Token<'t>>,
    }
    struct Argument { name: Token<'t>, value: ast::Value<'t> }
    struct ValueVariable { name: Token<'t> }
    struct ValueList { items: Views<'t, ast::Value<'t>> }
    struct ValueObject { fields: Views<'t, ast::Argument<'t>> }
    struct TypeNamedType { name: Token<'t>, non_null: Option<Token<'t>> }
    struct TypeListType { item: ast::Type<'t>, non_null: Option<Token<'t>> }
    struct DeclarationSchema {
        directive: Views<'t, ast::Directive<'t>>, root_types: ast::RootTypes<'t>,
    }
    struct DeclarationScalarType { name: Token<'t>, directive: Views<'t, ast::Directive<'t>> }
    struct DeclarationObjectType {
        name: Token<'t>, interfaces: Option<ast::Interfaces<'t>>,
        directive: Views<'t, ast::Directive<'t>>, fields: Option<ast::Fields<'t>>,
    }
    struct DeclarationInterfaceType {
        name: Token<'t>, interfaces: Option<ast::Interfaces<'t>>,
        directive: Views<'t, ast::Directive<'t>>, fields: Option<ast::Fields<'t>>,
    }
    struct DeclarationUnionType {
        name: Token<'t>, directive: Views<'t, ast::Directive<'t>>,
        members: Option<ast::Members<'t>>,
    }
    struct DeclarationEnumType {
        name: Token<'t>, directive: Views<'t, ast::Directive<'t>>,
        enum_values: Option<ast::EnumValues<'t>>,
    }
    struct DeclarationInputType {
        name: Token<'t>, directive: Views<'t, ast::Directive<'t>>,
        input_fields: Option<ast::InputFields<'t>>,
    }
    struct DeclarationDirectiveDefinition {
        name: Token<'t>, l_paren: Option<Token<'t>>, arguments: Views<'t, ast::InputValue<'t>>,
        r_paren: Option<Token<'t>>, repeatable: Option<Token<'t>>, pipe: Views<'t, Token<'t>>,
        location: Views<'t, ast::Location<'t>>,
    }
    struct ExtensionSchemaExtension {
        directive: Views<'t, ast::Directive<'t>>, root_types: Option<ast::RootTypes<'t>>,
    }
    struct ExtensionScalarExtension { name: Token<'t>, directive: Views<'t, ast::Directive<'t>> }
    struct ExtensionObjectExtension {
        name: Token<'t>, interfaces: Option<ast::Interfaces<'t>>,
        directive: Views<'t, ast::Directive<'t>>, fields: Option<ast::Fields<'t>>,
    }
    struct ExtensionInterfaceExtension {
        name: Token<'t>, interfaces: Option<ast::Interfaces<'t>>,
        directive: Views<'t, ast::Directive<'t>>, fields: Option<ast::Fields<'t>>,
    }
    struct ExtensionUnionExtension {
        name: Token<'t>, directive: Views<'t, ast::Directive<'t>>,
        members: Option<ast::Members<'t>>,
    }
    struct ExtensionEnumExtension {
        name: Token<'t>, directive: Views<'t, ast::Directive<'t>>,
        enum_values: Option<ast::EnumValues<'t>>,
    }
    struct ExtensionInputExtension {
        name: Token<'t>, directive: Views<'t, ast::Directive<'t>>,
        input_fields: Option<ast::InputFields<'t>>,
    }
    struct RootTypes { root_type: Views<'t, ast::RootType<'t>> }
    struct RootType { operation_type: ast::OperationType<'t>, name: Token<'t> }
    struct Interfaces { amp: Views<'t, Token<'t>>, name: Views<'t, Token<'t>> }
    struct Members { pipe: Views<'t, Token<'t>>, name: Views<'t, Token<'t>> }
    struct Fields { field_definition: Views<'t, ast::FieldDefinition<'t>> }
    struct FieldDefinition {
        description: Option<Token<'t>>, name: Token<'t>, l_paren: Option<Token<'t>>,
        arguments: Views<'t, ast::InputValue<'t>>, r_paren: Option<Token<'t>>, ty: ast::Type<'t>,
        directive: Views<'t, ast::Directive<'t>>,
    }
    struct InputFields { input_value: Views<'t, ast::InputValue<'t>> }
    struct InputValue {
        description: Option<Token<'t>>, name: Token<'t>, ty: ast::Type<'t>, eq: Option<Token<'t>>,
        default: Option<ast::Value<'t>>, directive: Views<'t, ast::Directive<'t>>,
    }
    struct EnumValues { enum_value: Views<'t, ast::EnumValue<'t>> }
    struct EnumValue {
        description: Option<Token<'t>>, name: Token<'t>, directive: Views<'t, ast::Directive<'t>>,
    }
    struct Location { name: Token<'t> }
}
