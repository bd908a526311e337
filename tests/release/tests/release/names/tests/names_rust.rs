//! What 0.1.0 generated from `tests/names_rust.ron`.

frozen! {
    grammar "tests/names_rust"
    entries {
        parse: AllNames, parse_type: Type, parse_self: Self_, parse_parse: Parse,
        parse_error: Error, parse_option: Option, parse_grammar: Grammar, parse_validate: Validate,
    }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Unknown_ "Unknown", Bom_ "Bom",
        EndOfInput_ "EndOfInput", Self_ "Self", ALL_ "A_L_L", Text "Text", Err "Err",
        Space "Space", SelfKw "'self'", SuperKw "'super'", ViewKw "'view'",
        LanguageKw "'language'", CrateKw "'crate'", ItemKw "'item'", NoneKw "'none'",
        SomeKw "'some'", OkKw "'ok'", NodeKw "'node'", TokenKw "'token'", ViewsKw "'views'",
        GrammarKw "'grammar'", StrKw "'str'", UsizeKw "'usize'", CloneKw "'clone'",
        CopyKw "'copy'", DebugKw "'debug'", SoundKw "'sound'", RtKw "'rt'", KindKw "'kind'",
        LabelKw "'label'", ProductionKw "'production'", RuleKw "'rule'", VecKw "'vec'",
        AllKw "'all'", ParseKw "'parse'", ErrorKw "'error'", ValidateKw "'validate'",
    }
    trivia { Bom, Space }
    rules {
        AllNames "all-names", Type "type", Self_ "self", Crate "crate", Option "Option",
        Some "Some", None "None", Ok "Ok", Result "Result", Token "Token", Node "Node",
        Child "Child", Token2 "Token2", Views "Views", Iterator "Iterator", Grammar "Grammar",
        Str "str", Usize "usize", Range "Range", Clone "Clone", Copy "Copy", Debug "Debug",
        Sound "Sound", View "View", Rt "rt", Kind "kind", Label "label", Production "production",
        Box "Box", Rule "Rule", Vec "Vec", ALL_ "a-l-l", Parse "parse", Error "error",
        Validate "validate", Keywords "keywords", Methods "methods",
    }
    productions {
        1 AllNames of AllNames, 2 Type of Type, 3 SelfSelf of Self_, 4 SelfSuper of Self_,
        5 SelfView of Self_, 6 SelfLanguage of Self_, 7 CrateError of Crate, 8 CrateItem of Crate,
        9 CrateNone of Crate, 10 CrateSome of Crate, 11 Option of Option, 12 Some of Some,
        13 None of None, 14 Ok of Ok, 15 Result of Result, 16 Token of Token, 17 Node of Node,
        18 Child of Child, 19 Token2 of Token2, 20 Views of Views, 21 Iterator of Iterator,
        22 GrammarGrammar of Grammar, 23 GrammarText of Grammar, 24 Str of Str, 25 Usize of Usize,
        26 Range of Range, 27 Clone of Clone, 28 Copy of Copy, 29 Debug of Debug,
        30 Sound of Sound, 31 View of View, 32 Rt of Rt, 33 Kind of Kind, 34 Label of Label,
        35 Production of Production, 36 Box of Box, 37 Rule of Rule, 38 Vec of Vec,
        39 ALL_ of ALL_, 40 Parse of Parse, 41 Error of Error, 42 Validate of Validate,
        43 Keywords of Keywords, 44 Methods of Methods,
    }
    enum Self_ { Self_(Token<'t>), Super(ast::SelfSuper<'t>), View(Token<'t>), Language(Token<'t>) }
    enum Crate { Error(Token<'t>), Item(Token<'t>), None(Token<'t>), Some(Token<'t>) }
    enum Grammar { Grammar(Token<'t>), Text(Token<'t>) }
    struct AllNames {
        type_: ast::Type<'t>, self_: ast::Self_<'t>, crate_: ast::Crate<'t>,
        option: ast::Option<'t>, result: ast::Result<'t>, box_: ast::Box<'t>,
        parse: ast::Parse<'t>, error: ast::Error<'t>, validate: ast::Validate<'t>,
        keywords: ast::Keywords<'t>, methods: ast::Methods<'t>,
    }
    struct Type {
        unknown: Token<'t>, bom: Token<'t>, end_of_input: Token<'t>, self_: Token<'t>,
        a_l_l: Token<'t>, text_: Token<'t>, err: Token<'t>,
    }
    struct SelfSuper { self_: Token<'t> }
    struct Option { some: Option<ast::Some<'t>>, none: ast::None<'t>, ok: ast::Ok<'t> }
    struct Some {}
    struct None {}
    struct Ok {}
    struct Result {
        token: ast::Token<'t>, node_: ast::Node<'t>, child: ast::Child<'t>, views: ast::Views<'t>,
        iterator: ast::Iterator<'t>,
    }
    struct Token { text_: Token<'t> }
    struct Node { text_: Option<Token<'t>> }
    struct Child { child: Child<'t> }
    struct Token2 {}
    struct Views { text_: Views<'t, Token<'t>> }
    struct Iterator {
        grammar: ast::Grammar<'t>, str: ast::Str<'t>, usize: ast::Usize<'t>, range: ast::Range<'t>,
    }
    struct Str {}
    struct Usize {}
    struct Range {
        clone_: ast::Clone<'t>, copy: ast::Copy<'t>, debug: ast::Debug<'t>, sound: ast::Sound<'t>,
        view: ast::View<'t>,
    }
    struct Clone {}
    struct Copy {}
    struct Debug {}
    struct Sound {}
    struct View {
        rt: ast::Rt<'t>, kind: ast::Kind<'t>, label: ast::Label<'t>,
        production: ast::Production<'t>,
    }
    struct Rt {}
    struct Kind {}
    struct Label {}
    struct Production {}
    struct Box { rule: ast::Rule<'t>, vec: ast::Vec<'t>, a_l_l: ast::ALL_<'t> }
    struct Rule {}
    struct Vec {}
    struct ALL_ {}
    struct Parse {}
    struct Error {}
    struct Validate {}
    struct Keywords {
        gen_: Token<'t>, async_: Token<'t>, await_: Token<'t>, try_: Token<'t>, dyn_: Token<'t>,
        self_: Token<'t>, super_: Token<'t>, fn_: Token<'t>, union: Token<'t>,
        underscore: Token<'t>, n1: Token<'t>,
    }
    struct Methods {
        span_: Token<'t>, text_: Token<'t>, node_: Token<'t>, cast_: Token<'t>, clone_: Token<'t>,
        lhs: Token<'t>, rhs: Token<'t>, none: Token<'t>, view: Token<'t>, fmt: Token<'t>,
        into: Token<'t>, new: Token<'t>,
    }
}
