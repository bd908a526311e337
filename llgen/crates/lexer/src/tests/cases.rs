//! What particular token sets make of particular texts.

use llgen_runtime::__private::scan_once;

use super::case::Case;

#[test]
fn rewinds_to_the_longest_token_that_really_matches() {
    let case =
        Case::new(r#""Dot": Literal("."), "Dots": Literal("..."), "N": Regex(r"\d+(\.\d+)?")"#);
    assert_eq!(case.lex(".."), "Dot<.> Dot<.>");
    assert_eq!(case.lex("1.2....3."), "N<1.2> Dots<...> Dot<.> N<3> Dot<.>");
}

#[test]
fn length_beats_order() {
    let case = Case::new(
        r#""L": Regex("[a-zA-Z]"), "AB": Regex("AB"), "ABA": Regex("ABA"), "AA": Regex("AA")"#,
    );
    assert_eq!(case.lex("ABAB"), "ABA<ABA> L<B>");
    assert_eq!(case.lex("AABAA"), "AA<AA> L<B> AA<AA>");
}

#[test]
fn ignored_case_is_for_literals_and_keeps_ascii_apart() {
    let tokens = r#""S": Literal("sé"), "R": Regex("x")"#;
    let case = Case::with(tokens, "ignore_case: true");
    assert_eq!(
        case.lex("SÉsÉxXſ"),
        "S<SÉ> S<sÉ> R<x> unknown<X> unknown<ſ>"
    );
}

#[test]
fn anchors_see_a_bom_and_crlf() {
    let case = Case::new(
        r#""First": Regex(r"\Aa"), "Start": Regex("^a"), "End": Regex("a$"), "A": Regex("a"),
        "Break": Regex(r"\r?\n|\r")"#,
    );
    assert_eq!(
        case.lex("\u{feff}aa\r\naa\ra"),
        "bom<\u{feff}> First<a> End<a> Break<\r\n> Start<a> End<a> Break<\r> Start<a>"
    );
}

#[test]
fn an_opener_beats_a_longer_regex() {
    let case = Case::new(
        r#""Line": Regex("--.*"), "Long": Fenced(open: "--[{}[", close: "]{}]", tag: "=*"),
        "X": Literal("x")"#,
    );
    assert_eq!(
        case.lex("--[=[ ]] ]==] ]=]x"),
        "Long<--[=[ ]] ]==] ]=]> X<x>"
    );
    assert_eq!(case.lex("--[= ]=]x"), "Line<--[= ]=]x>");
    assert_eq!(case.lex("x--[[ ]\nx"), "X<x> unclosed-Long<--[[ ]\nx>");
}

#[test]
fn nested_tokens_balance() {
    let case = Case::new(r#""C": Nested(open: "/*", close: "*/"), "X": Literal("x")"#);
    assert_eq!(case.lex("/*/*/x*/*/x"), "C</*/*/x*/*/> X<x>");
    assert_eq!(case.lex("/*/**/x"), "unclosed-C</*/**/x>");
}

#[test]
fn modes_nest_and_an_extra_pop_stays_in_main() {
    let case = Case::with(
        r#""Open": Push("text", Literal("<")), "Back": Pop(Literal("}")), "Name": Regex("[a-z]+")"#,
        r#"modes: {"text": {
            "Close": Pop(Literal(">")), "Hole": Push("main", Literal("{")), "Text": Regex("[^>{]+"),
        }}"#,
    );
    assert_eq!(
        case.lex("}a<b{c<d>}e>f"),
        "Back<}> Name<a> Open<<> Text<b> Hole<{> Name<c> Open<<> Text<d> Close<>> Back<}> \
         Text<e> Close<>> Name<f>"
    );
    let deep = "<{".repeat(100) + &"}>".repeat(100) + "a";
    assert!(case.lex(&deep).ends_with("Back<}> Close<>> Name<a>"));
    assert_eq!(scan_once(&case.tables, "<", 0), None);
}

#[test]
fn unknown_text_is_explained() {
    let case = Case::new(
        r#""S": Regex(r"'([^'\\\n]|\\n)*'"), "N": Regex("-?[0-9]+"), "T": Literal("true"),
        "Break": Literal("\n")"#,
    );
    assert_eq!(
        case.lex("'ab\n'"),
        "unclosed-S<'ab> Break<\n> unclosed-S<'>"
    );
    assert_eq!(case.lex(r"'a\1\'b'2"), r"malformed-S<'a\1\'b'> N<2>");
    assert_eq!(case.lex("'\\1\n2"), "malformed-S<'\\1> Break<\n> N<2>");
    assert_eq!(
        case.lex("-語tru"),
        "malformed-N<-> unknown<語> unknown<tru>"
    );
}

#[test]
fn no_tokens_at_all() {
    assert_eq!(Case::new("").lex("é"), "unknown<é>");
    assert_eq!(Case::new("").lex(""), "");
}

#[test]
fn trailing_context_is_no_part_of_a_token_or_of_its_length() {
    let case = Case::new(
        r#""Float": Regex(r"[0-9]+\.[0-9]+|[0-9]+\.(?![.a-z_])"), "Int": Regex("[0-9]+"),
        "Dot": Regex(r"\.\.?"), "Call": Regex(r"[a-z](?=[a-z]*\()"), "Name": Regex("[a-z]+"),
        "Other": Regex("[ (]")"#,
    );
    assert_eq!(
        case.lex("1. 1..2 1.max(f(1."),
        "Float<1.> Other< > Int<1> Dot<..> Int<2> Other< > Int<1> Dot<.> Name<max> Other<(> \
         Call<f> Other<(> Float<1.>"
    );
}

#[test]
fn what_only_looks_like_a_lookahead_is_text() {
    let case = Case::with(
        r#""A": Regex(r"[(?!-#]\(?={End}"), "X": Literal("x")"#,
        r#"definitions: {"End": "(?=x)"}"#,
    );
    assert_eq!(case.lex("?(=x\"=x"), "A<?(=> X<x> A<\"=> X<x>");
}

#[test]
fn lazy_patterns_end_where_the_regex_crate_ends_them() {
    let case = Case::new(r#""Open": Literal("{{"), "Text": Regex(r"(?s).+?(?=\{\{|\z)")"#);
    assert_eq!(case.lex("a{\n{{"), "Text<a{\n> Open<{{>");
    for (regex, text, matched) in [
        (r"/\*.*?\*/", "/*a*/b*/", "/*a*/"),
        ("(a|ab)c??", "abc", "a"),
        ("(?U)a.+b", "axbxb", "axb"),
        ("a(|b)*c??", "abb", "a"),
        ("a(b*?)*", "abb", "a"),
        ("a.*?b.*", "axbxb", "axbxb"),
    ] {
        let case = Case::new(&format!(r#""T": Regex(r"{regex}")"#));
        assert!(
            case.lex(text).starts_with(&format!("T<{matched}>")),
            "{regex}"
        );
    }
}

#[test]
fn a_dollar_stands_before_a_whole_line_end() {
    for flag in ["", "(?R)"] {
        let case = Case::new(&format!(r#""V": Regex("{flag}=.*$"), "S": Regex(r"\s+")"#));
        assert_eq!(case.lex("=1\r\n=2\r\n"), "V<=1> S<\r\n> V<=2> S<\r\n>");
    }
}

#[test]
fn fences_ignore_case_but_their_tags_do_not() {
    let case = Case::with(
        r#""S": Fenced(open: "<script>", close: "</script>"), "N": Nested(open: "if", close: "fi"),
        "T": Fenced(open: "ß{}:", close: "ß{}ß", tag: "[a-z]+")"#,
        "ignore_case: true",
    );
    assert_eq!(
        case.lex("<SCRIPT></ſcript></Script>IF iF Fi fI"),
        "S<<SCRIPT></ſcript></Script>> N<IF iF Fi fI>"
    );
    for tag in ["a".to_owned(), "ab".repeat(40)] {
        let text = format!("ẞ{tag}:ß{}ß ßab{tag}ß ẞ{tag}ẞ", tag.to_uppercase());
        assert_eq!(case.lex(&text), format!("T<{text}>"));
    }
}

#[test]
fn an_opener_shares_its_line_end_with_the_closer_and_nothing_else() {
    let case = Case::new(
        r#""Here": Fenced(open: "<<{}\n", close: "\n{}\n", tag: "[A-Z]+"),
        "C": Fenced(open: "/*", close: "*/")"#,
    );
    assert_eq!(case.lex("<<E\nE\n/*/*/"), "Here<<<E\nE\n> C</*/*/>");
}

#[test]
fn keywords_stay_out_of_the_code_and_take_little_room_in_the_tables() {
    let word = |n: u32| format!("k{:x}", n.wrapping_mul(2_654_435_761) >> 8);
    let keywords = (0..3_000).map(|n| format!(r#""K{n}": Literal("{}"),"#, word(n)));
    let case = Case::new(&(keywords.collect::<String>() + r#""Name": Regex(r"\p{XID_Start}\w*")"#));
    assert_eq!(case.lex(&word(2_999)), format!("K2999<{}>", word(2_999)));
    assert_eq!(case.lex(&(word(7) + "é")), format!("Name<{}é>", word(7)));
    assert_eq!(case.automaton.code_dfa.states.len(), 3);
    assert!(case.tables.edges.len() < 2 * case.automaton.dfa.states.len());
}

#[test]
fn examples_look_natural() {
    let case = Case::new(
        r#""Name": Regex(r"\p{XID_Start}\w*"), "Number": Regex("0|[1-9][0-9]*"),
        "Char": Regex("'[^']'"), "Long": Fenced(open: "[{}[", close: "]{}]", tag: "=+"),
        "Indent": External"#,
    );
    let ids = case.grammar.tokens.ids().filter(|id| !id.is_built_in());
    let examples: Vec<_> = ids.map(|id| case.automaton.example(id)).collect();
    let expected = [Some("a"), Some("1"), Some("'a'"), Some("[=[]=]"), None];
    assert_eq!(examples, expected.map(|text| text.map(String::from)));
}
