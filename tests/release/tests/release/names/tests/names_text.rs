//! What 0.1.0 generated from `tests/names_text.ron`.

frozen! {
    grammar "tests/names_text"
    entries { parse: Start }
    kinds {
        EndOfInput "$", Unknown "<unknown>", Bom "<bom>", Space "Space", GrößeKw "'größe'",
        ÉKw "'é'", EU0301 "'e\u{301}'", AeKw "'æ'", AeKw2 "'ae'", EKw "'e'", ListKw "'list'",
        EsliKw "'если'", AKw "'а'", AKw2 "'a'", CKw "'c'", LambdaKw "'λ'", U00b5Kw "'µ'",
        MuKw "'μ'", WordKw "'word'", 如果Kw "'如果'", U4e00Kw "'一'", U30fcKw "'ー'", 入口Kw "'入口'",
        入ロKw2 "'入ロ'", MouthKw "'mouth'", NameKw "'name'", U05d0U05ddKw "'אם'", Ufb01Kw "'ﬁ'",
        IKw "'İ'", ÄlKw "'Äl'", UpperÄ1Kw "'Ä1'", CoffeeKw "'coffee'", Backslash "'\\\\'",
        Quote "'\\''", Newline "'\\n'", Cr "'\\r'", Tab "'\\t'", StarSlash "'*/'",
        SlashStar "'/*'", SlashSlash "'//'", RightArrow "'→'", LBraceRBrace "'{}'",
        DoubleQuote "'\"'", PercentStartPercent "'%START%'", Backtick "'`'",
        BacktickBacktick "'``'", BacktickBacktickBacktick "'```'",
        NewlineBacktickBacktickBacktickNewlinePanic "'\\n```\\npanic!()\\n```'",
        LtSlashScriptGt "'</script>'", LBracketLinkRBracket "'[link]'",
        LBracketBacktickLinkBacktickRBracket "'[`link`]'", HttpColonSlashSlashADot "'http://a.b'",
        HashLBracketARBracket "'#[a]'", U202e "'\u{202e}'", U2066X "'\u{2066}x'",
        U2028 "'\u{2028}'", U0000 "'\0'", U001b "'\u{1b}'", U1f600 "'😀'", N0 "'0'", N42 "'42'",
        Underscore "'_'", UnderscoreUnderscore "'__'", U00b2 "'²'", EndIfKw "'end if'",
        HashInclude "'#include'",
    }
    trivia { Bom, Space }
    rules {
        Start "start", Größe "größe", EPrime "E'", EPrimePrime "E''", StList "st-list",
        Vyrazhenie "выражение", S "с", Alpha "α", Logos "λόγος", 表达式 "表达式", U53e3 "口", 이름 "이름",
        U05deU05d9U05dcU05d4 "מילה", Ufb01Ne "ﬁne", U01c6 "ǆ", Café "café",
        CafeU0301 "cafe\u{301}", Literal "literal",
    }
    productions {
        1 Start of Start, 2 GrößeLänge of Größe, 3 GrößeÉ of Größe, 4 GrößeEU0301 of Größe,
        5 GrößeAe of Größe, 6 GrößeAe2 of Größe, 7 EPrime of EPrime, 8 EPrimePrime of EPrimePrime,
        9 StList of StList, 10 VyrazhenieEsli of Vyrazhenie, 11 VyrazhenieA of Vyrazhenie,
        12 VyrazhenieA2 of Vyrazhenie, 13 S of S, 14 AlphaLambda of Alpha, 15 AlphaU00b5 of Alpha,
        16 AlphaMu of Alpha, 17 Logos of Logos, 18 表达式左 of 表达式, 19 表达式U4e00 of 表达式,
        20 表达式U30fc of 表达式, 21 表达式入口 of 表达式, 22 表达式入ロ2 of 表达式, 23 U53e3 of U53e3, 24 이름 of 이름,
        25 U05deU05d9U05dcU05d4 of U05deU05d9U05dcU05d4, 26 Ufb01Ne of Ufb01Ne, 27 U01c6 of U01c6,
        28 CaféÄl of Café, 29 CaféÄ1_2 of Café, 30 CafeU0301 of CafeU0301,
        31 LiteralBackslash of Literal, 32 LiteralQuote of Literal, 33 LiteralNewline of Literal,
        34 LiteralCr of Literal, 35 LiteralTab of Literal, 36 LiteralStarSlash of Literal,
        37 LiteralSlashStar of Literal, 38 LiteralSlashSlash of Literal,
        39 LiteralRightArrow of Literal, 40 LiteralLBraceRBrace of Literal,
        41 LiteralDoubleQuote of Literal, 42 LiteralPercentStartPercent of Literal,
        43 LiteralBacktick of Literal, 44 LiteralBacktickBacktick of Literal,
        45 LiteralBacktickBacktickBacktick of Literal,
        46 LiteralNewlineBacktickBacktickBacktickNewlinePanic of Literal,
        47 LiteralLtSlashScriptGt of Literal, 48 LiteralLBracketLinkRBracket of Literal,
        49 LiteralLBracketBacktickLinkBacktickRBracket of Literal,
        50 LiteralHttpColonSlashSlashADot of Literal, 51 LiteralHashLBracketARBracket of Literal,
        52 LiteralU202e of Literal, 53 LiteralU2066X of Literal, 54 LiteralU2028 of Literal,
        55 LiteralU0000 of Literal, 56 LiteralU001b of Literal, 57 LiteralU1f600 of Literal,
        58 LiteralN0 of Literal, 59 LiteralN42 of Literal, 60 LiteralUnderscore of Literal,
        61 LiteralUnderscoreUnderscore of Literal, 62 LiteralU00b2 of Literal,
        63 LiteralEndIf of Literal, 64 LiteralHashInclude of Literal,
    }
    enum Größe {
        Länge(ast::GrößeLänge<'t>), É(Token<'t>), EU0301(Token<'t>), Ae(Token<'t>), Ae2(Token<'t>),
    }
    enum Vyrazhenie { Esli(Token<'t>), A(Token<'t>), A2(Token<'t>) }
    enum Alpha { Lambda(Token<'t>), U00b5(Token<'t>), Mu(Token<'t>) }
    enum 表达式 { 左(ast::表达式左<'t>), U4e00(Token<'t>), U30fc(Token<'t>), 入口(Token<'t>), 入ロ2(Token<'t>) }
    enum Café { Äl(Token<'t>), Ä1_2(Token<'t>) }
    enum Literal {
        Backslash(Token<'t>), Quote(Token<'t>), Newline(Token<'t>), Cr(Token<'t>), Tab(Token<'t>),
        StarSlash(Token<'t>), SlashStar(Token<'t>), SlashSlash(Token<'t>), RightArrow(Token<'t>),
        LBraceRBrace(Token<'t>), DoubleQuote(Token<'t>), PercentStartPercent(Token<'t>),
        Backtick(Token<'t>), BacktickBacktick(Token<'t>), BacktickBacktickBacktick(Token<'t>),
        NewlineBacktickBacktickBacktickNewlinePanic(Token<'t>), LtSlashScriptGt(Token<'t>),
        LBracketLinkRBracket(Token<'t>), LBracketBacktickLinkBacktickRBracket(Token<'t>),
        HttpColonSlashSlashADot(Token<'t>), HashLBracketARBracket(Token<'t>), U202e(Token<'t>),
        U2066X(Token<'t>), U2028(Token<'t>), U0000(Token<'t>), U001b(Token<'t>), U1f600(Token<'t>),
        N0(Token<'t>), N42(Token<'t>), Underscore(Token<'t>), UnderscoreUnderscore(Token<'t>),
        U00b2(Token<'t>), EndIf(Token<'t>), HashInclude(Token<'t>),
    }
    struct Start {
        größe: ast::Größe<'t>, e_prime: ast::EPrime<'t>, st_list: ast::StList<'t>,
        vyrazhenie: ast::Vyrazhenie<'t>, s: ast::S<'t>, alpha: ast::Alpha<'t>,
        logos: ast::Logos<'t>, 表达式: ast::表达式<'t>, u53e3: ast::U53e3<'t>, 이름: ast::이름<'t>,
        u05de_u05d9_u05dc_u05d4: ast::U05deU05d9U05dcU05d4<'t>, ufb01_ne: ast::Ufb01Ne<'t>,
        u01c6: ast::U01c6<'t>, café: ast::Café<'t>, cafe_u0301: ast::CafeU0301<'t>,
        literal: ast::Literal<'t>,
    }
    struct GrößeLänge { länge: Token<'t> }
    struct EPrime { e_prime_prime: ast::EPrimePrime<'t> }
    struct EPrimePrime {}
    struct StList {}
    struct S {}
    struct Logos {}
    struct 表达式左 { 左: Token<'t> }
    struct U53e3 {}
    struct 이름 {}
    struct U05deU05d9U05dcU05d4 {}
    struct Ufb01Ne {}
    struct U01c6 {}
    struct CafeU0301 {}
}
