//! What particular token sets make of particular texts.

use llgen_runtime::__private::{Kind, LexerTables, Unknown, explain_unknown, scan_once};

use super::{read, tokens};
use crate::{Automaton, build};
use llgen_model::grammar::{Grammar, TokenId};
use llgen_model::id::Id;

struct Case {
    grammar: Grammar,
    automaton: Automaton,
    tables: &'static LexerTables,
}

impl Case {
    fn new(tokens: &str) -> Self {
        Self::with(tokens, "")
    }

    fn with(tokens: &str, fields: &str) -> Self {
        let file = format!(r#"Grammar(tokens: {{{tokens}}}, rules: {{"start": ""}}, {fields})"#);
        let grammar = read(&file).unwrap();
        let automaton = build(&grammar, &mut Vec::new()).unwrap();
        let tables = automaton.leak();
        Self {
            grammar,
            automaton,
            tables,
        }
    }

    fn name(&self, kind: Kind) -> &str {
        &self.grammar.tokens[TokenId::new(kind.index())].name
    }

    /// Each token as its name and its text in angle brackets.
    fn lex(&self, text: &str) -> String {
        let shown = tokens(self.tables, text).into_iter().map(|token| {
            let name = match token.kind {
                Kind::BOM => String::from("bom"),
                Kind::UNKNOWN => match explain_unknown(self.tables, text, token) {
                    Unknown::Character => String::from("unknown"),
                    Unknown::Unclosed(kind) => format!("unclosed-{}", self.name(kind)),
                    Unknown::Malformed(kind, _) => format!("malformed-{}", self.name(kind)),
                },
                kind => self.name(kind).to_owned(),
            };
            format!("{name}<{}>", &text[token.span()])
        });
        shown.collect::<Vec<_>>().join(" ")
    }
}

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
    assert_eq!(scan_once(case.tables, "<", 0), None);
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

/// Quadratic work on these would take hours.
#[test]
fn long_rewinds_are_not_repeated() {
    let count = 200_000;
    let case = Case::new(r#""A": Regex("[aé]"), "B": Regex("[aé]*b"), "C": Regex("(aaa)*c")"#);
    for text in ["a".repeat(count), "é".repeat(count)] {
        assert_eq!(tokens(case.tables, &text).len(), count);
        assert_eq!(scan_once(case.tables, &text, 0), None);
    }
}

#[test]
fn a_long_tag_is_not_compared_again_and_again() {
    let case = Case::new(r#""F": Fenced(open: "<{}|", close: "{}>", tag: "=*")"#);
    let text = format!("<{}|{}>", "=".repeat(200_000), "=".repeat(20_000_000));
    let found = scan_once(case.tables, &text, 0).unwrap();
    assert_eq!((case.name(found.0), found.1), ("F", text.len()));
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
