//! What 0.1.1 generated from `0.1.1/protobuf.ron`.

frozen! {
    grammar "0.1.1/protobuf"
    entries { parse: File }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Name "Name", Integer "Integer",
        Float "Float", String "String", Space "Space", Comment "Comment",
        BlockComment "BlockComment", SyntaxKw "'syntax'", Eq "'='", Semicolon "';'",
        EditionKw "'edition'", ImportKw "'import'", WeakKw "'weak'", PublicKw "'public'",
        PackageKw "'package'", MessageKw "'message'", LBrace "'{'", RBrace "'}'", GroupKw "'group'",
        RequiredKw "'required'", OptionalKw "'optional'", RepeatedKw "'repeated'", MapKw "'map'",
        Lt "'<'", Comma "','", Gt "'>'", OneofKw "'oneof'", ExtendKw "'extend'",
        ExtensionsKw "'extensions'", ReservedKw "'reserved'", ToKw "'to'", MaxKw "'max'",
        Int32Kw "'int32'", Int64Kw "'int64'", Uint32Kw "'uint32'", Uint64Kw "'uint64'",
        Sint32Kw "'sint32'", Sint64Kw "'sint64'", Fixed32Kw "'fixed32'", Fixed64Kw "'fixed64'",
        Sfixed32Kw "'sfixed32'", Sfixed64Kw "'sfixed64'", BoolKw "'bool'", StringKw "'string'",
        DoubleKw "'double'", FloatKw "'float'", BytesKw "'bytes'", Dot "'.'", EnumKw "'enum'",
        ServiceKw "'service'", RpcKw "'rpc'", ReturnsKw "'returns'", LParen "'('",
        StreamKw "'stream'", RParen "')'", OptionKw "'option'", LBracket "'['", RBracket "']'",
        Minus "'-'", Plus "'+'", Colon "':'", Slash "'/'",
    }
    trivia { Bom, Space, Comment, BlockComment }
    rules {
        File "file", Version "version", Definition "definition", Import "import", Package "package",
        Message "message", MessageBody "message_body", Member "member", Field "field",
        Group "group", Label "label", MapField "map_field", Oneof "oneof",
        OneofMember "oneof_member", Extend "extend", ExtendMember "extend_member",
        Extensions "extensions", Reserved "reserved", Range "range", Type "type",
        KeyType "key_type", TypeName "type_name", FullName "full_name", Enum "enum",
        EnumMember "enum_member", EnumValue "enum_value", Service "service",
        ServiceMember "service_member", Rpc "rpc", Payload "payload", Option "option",
        Options "options", Setting "setting", OptionName "option_name",
        OptionNamePart "option_name_part", Constant "constant", Signed "signed", Text "text",
        Aggregate "aggregate", Entry "entry", EntryKey "entry_key", EntryValue "entry_value",
        NestedValue "nested_value",
    }
    productions {
        1 File of File, 2 VersionSyntax of Version, 3 VersionEdition of Version,
        4 DefinitionImport of Definition, 5 DefinitionPackage of Definition,
        6 DefinitionOption of Definition, 7 DefinitionMessage of Definition,
        8 DefinitionEnum of Definition, 9 DefinitionService of Definition,
        10 DefinitionExtend of Definition, 11 DefinitionEmpty of Definition, 12 Import of Import,
        13 Package of Package, 14 Message of Message, 15 MessageBody of MessageBody,
        16 MemberField of Member, 17 MemberGroup of Member, 18 MemberMapField of Member,
        19 MemberOneof of Member, 20 MemberMessage of Member, 21 MemberEnum of Member,
        22 MemberExtend of Member, 23 MemberExtensions of Member, 24 MemberReserved of Member,
        25 MemberOption of Member, 26 MemberEmpty of Member, 27 Field of Field, 28 Group of Group,
        29 LabelRequired of Label, 30 LabelOptional of Label, 31 LabelRepeated of Label,
        32 MapField of MapField, 33 Oneof of Oneof, 34 OneofMemberField of OneofMember,
        35 OneofMemberGroup of OneofMember, 36 OneofMemberOption of OneofMember,
        37 Extend of Extend, 38 ExtendMemberField of ExtendMember,
        39 ExtendMemberGroup of ExtendMember, 40 Extensions of Extensions,
        41 ReservedNumbers of Reserved, 42 ReservedStrings of Reserved,
        43 ReservedNames of Reserved, 44 Range of Range, 45 TypeScalar of Type,
        46 TypeNamed of Type, 47 KeyType of KeyType, 48 TypeName of TypeName,
        49 FullName of FullName, 50 Enum of Enum, 51 EnumMemberEnumValue of EnumMember,
        52 EnumMemberOption of EnumMember, 53 EnumMemberReserved of EnumMember,
        54 EnumMemberEmpty of EnumMember, 55 EnumValue of EnumValue, 56 Service of Service,
        57 ServiceMemberRpc of ServiceMember, 58 ServiceMemberOption of ServiceMember,
        59 ServiceMemberEmpty of ServiceMember, 60 Rpc of Rpc, 61 Payload of Payload,
        62 Option of Option, 63 Options of Options, 64 Setting of Setting,
        65 OptionName of OptionName, 66 OptionNamePartField of OptionNamePart,
        67 OptionNamePartExtension of OptionNamePart, 68 ConstantInteger of Constant,
        69 ConstantFloat of Constant, 70 ConstantName of Constant, 71 ConstantText of Constant,
        72 ConstantAggregate of Constant, 73 Signed of Signed, 74 Text of Text,
        75 AggregateBraces of Aggregate, 76 AggregateAngles of Aggregate, 77 Entry of Entry,
        78 EntryKeyField of EntryKey, 79 EntryKeyExtension of EntryKey,
        80 EntryValueConstant of EntryValue, 81 EntryValueList of EntryValue,
        82 NestedValueAggregate of NestedValue, 83 NestedValueList of NestedValue,
    }
    enum Version { Syntax(ast::VersionSyntax<'t>), Edition(ast::VersionEdition<'t>) }
    enum Definition {
        Import(ast::Import<'t>), Package(ast::Package<'t>), Option(ast::Option<'t>),
        Message(ast::Message<'t>), Enum(ast::Enum<'t>), Service(ast::Service<'t>),
        Extend(ast::Extend<'t>), Empty(Token<'t>),
    }
    enum Member {
        Field(ast::Field<'t>), Group(ast::Group<'t>), MapField(ast::MapField<'t>),
        Oneof(ast::Oneof<'t>), Message(ast::Message<'t>), Enum(ast::Enum<'t>),
        Extend(ast::Extend<'t>), Extensions(ast::Extensions<'t>), Reserved(ast::Reserved<'t>),
        Option(ast::Option<'t>), Empty(Token<'t>),
    }
    enum Label { Required(Token<'t>), Optional(Token<'t>), Repeated(Token<'t>) }
    enum OneofMember { Field(ast::Field<'t>), Group(ast::Group<'t>), Option(ast::Option<'t>) }
    enum ExtendMember { Field(ast::Field<'t>), Group(ast::Group<'t>) }
    enum Reserved {
        Numbers(ast::ReservedNumbers<'t>), Strings(ast::ReservedStrings<'t>),
        Names(ast::ReservedNames<'t>),
    }
    enum Type { Scalar(ast::TypeScalar<'t>), Named(ast::TypeName<'t>) }
    enum EnumMember {
        EnumValue(ast::EnumValue<'t>), Option(ast::Option<'t>), Reserved(ast::Reserved<'t>),
        Empty(Token<'t>),
    }
    enum ServiceMember { Rpc(ast::Rpc<'t>), Option(ast::Option<'t>), Empty(Token<'t>) }
    enum OptionNamePart { Field(Token<'t>), Extension(ast::OptionNamePartExtension<'t>) }
    enum Constant {
        Integer(ast::ConstantInteger<'t>), Float(ast::ConstantFloat<'t>),
        Name(ast::ConstantName<'t>), Text(ast::Text<'t>), Aggregate(ast::Aggregate<'t>),
    }
    enum Aggregate { Braces(ast::AggregateBraces<'t>), Angles(ast::AggregateAngles<'t>) }
    enum EntryKey { Field(Token<'t>), Extension(ast::EntryKeyExtension<'t>) }
    enum EntryValue { Constant(ast::Constant<'t>), List(ast::EntryValueList<'t>) }
    enum NestedValue { Aggregate(ast::Aggregate<'t>), List(ast::NestedValueList<'t>) }
    struct File { version: Option<ast::Version<'t>>, definition: Views<'t, ast::Definition<'t>> }
    struct VersionSyntax { value: ast::Text<'t> }
    struct VersionEdition { value: ast::Text<'t> }
    struct Import { modifier: Option<Token<'t>>, path: ast::Text<'t> }
    struct Package { name: ast::FullName<'t> }
    struct Message { name: Token<'t>, message_body: ast::MessageBody<'t> }
    struct MessageBody { members: Views<'t, ast::Member<'t>> }
    struct Field {
        label: Option<ast::Label<'t>>, ty: ast::Type<'t>, name: Token<'t>, number: Token<'t>,
        options: Option<ast::Options<'t>>,
    }
    struct Group {
        label: Option<ast::Label<'t>>, name: Token<'t>, number: Token<'t>,
        options: Option<ast::Options<'t>>, message_body: ast::MessageBody<'t>,
    }
    struct MapField {
        key: ast::KeyType<'t>, value: ast::Type<'t>, name: Token<'t>, number: Token<'t>,
        options: Option<ast::Options<'t>>,
    }
    struct Oneof { name: Token<'t>, members: Views<'t, ast::OneofMember<'t>> }
    struct Extend { extended: ast::TypeName<'t>, members: Views<'t, ast::ExtendMember<'t>> }
    struct Extensions { ranges: Views<'t, ast::Range<'t>>, options: Option<ast::Options<'t>> }
    struct ReservedNumbers { ranges: Views<'t, ast::Range<'t>> }
    struct ReservedStrings { names: Views<'t, ast::Text<'t>> }
    struct ReservedNames { names: Views<'t, Token<'t>> }
    struct Range { from: ast::Signed<'t>, to_kw: Option<Token<'t>>, to: Option<Child<'t>> }
    struct TypeScalar { name: Token<'t> }
    struct KeyType { name: Token<'t> }
    struct TypeName { absolute: Option<Token<'t>>, parts: Views<'t, Token<'t>> }
    struct FullName { parts: Views<'t, Token<'t>> }
    struct Enum { name: Token<'t>, members: Views<'t, ast::EnumMember<'t>> }
    struct EnumValue { name: Token<'t>, number: ast::Signed<'t>, options: Option<ast::Options<'t>> }
    struct Service { name: Token<'t>, members: Views<'t, ast::ServiceMember<'t>> }
    struct Rpc {
        name: Token<'t>, request: ast::Payload<'t>, response: ast::Payload<'t>,
        l_brace: Option<Token<'t>>, options: Views<'t, ast::Option<'t>>,
        semicolon: Views<'t, Token<'t>>, r_brace: Option<Token<'t>>,
    }
    struct Payload { stream: Option<Token<'t>>, ty: ast::TypeName<'t> }
    struct Option { setting: ast::Setting<'t> }
    struct Options { settings: Views<'t, ast::Setting<'t>> }
    struct Setting { name: ast::OptionName<'t>, value: ast::Constant<'t> }
    struct OptionName { parts: Views<'t, ast::OptionNamePart<'t>> }
    struct OptionNamePartExtension { type_name: ast::TypeName<'t> }
    struct ConstantInteger { sign: Option<Token<'t>>, integer: Token<'t> }
    struct ConstantFloat { sign: Option<Token<'t>>, float: Token<'t> }
    struct ConstantName { sign: Option<Token<'t>>, name: ast::FullName<'t> }
    struct Signed { negative: Option<Token<'t>>, integer: Token<'t> }
    struct Text { parts: Views<'t, Token<'t>> }
    struct AggregateBraces { entries: Views<'t, ast::Entry<'t>> }
    struct AggregateAngles { entries: Views<'t, ast::Entry<'t>> }
    struct Entry {
        key: ast::EntryKey<'t>, colon: Option<Token<'t>>, value: Child<'t>,
        comma: Option<Token<'t>>, semicolon: Option<Token<'t>>,
    }
    struct EntryKeyExtension { names: Views<'t, ast::FullName<'t>> }
    struct EntryValueList { items: Views<'t, ast::Constant<'t>> }
    struct NestedValueList { items: Views<'t, ast::Aggregate<'t>> }
}
