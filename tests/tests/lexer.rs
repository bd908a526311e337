//! The generated lexer and the fused parser agree with the plain paths, and take the longest match.

use fastrand::Rng;
use llgen_tests::{Engine, engines};

fn texts(grammar: &str, source: &str) -> Vec<String> {
    let tokens = engines(grammar)[0].parser().tokenize(source);
    tokens
        .into_iter()
        .map(|(_, span)| source[span].to_owned())
        .collect()
}

fn kinds(grammar: &str, source: &str) -> Vec<&'static str> {
    let tokens = engines(grammar)[0].parser().tokenize(source);
    tokens
        .into_iter()
        .map(|(kind, _)| kind)
        .filter(|&kind| kind != "Space")
        .collect()
}

/// Every engine gives the same tree or error, and descent needs no help with a valid input.
fn agree(grammar: &str, source: &str) -> bool {
    let modules = engines(grammar);
    let descent = modules[0].parser();
    assert_eq!(modules[0].engine, Engine::Descent);
    descent.tokenize(source);
    let expected = descent.parse(source);
    for module in &modules[1..] {
        assert_eq!(
            module.parser().parse(source),
            expected,
            "{module:?} on {source:?}"
        );
    }
    assert_eq!(
        (modules[0].descends)(source),
        expected.is_ok(),
        "{source:?}"
    );
    assert_eq!(
        descent.events(source),
        modules[1].parser().events(source),
        "{source:?}"
    );
    expected.is_ok()
}

#[test]
fn the_longest_token_that_really_matches_wins() {
    assert_eq!(texts("rewinds", ".."), [".", "."]);
    assert_eq!(texts("rewinds", "....."), ["...", ".", "."]);
    assert_eq!(texts("rewinds", "1."), ["1", "."]);
    assert_eq!(texts("rewinds", "1.5.a"), ["1.5", ".", "a"]);
    assert_eq!(texts("rewinds", "aab aa"), ["aab", " ", "a", "a"]);
    assert_eq!(texts("rewinds", "ABAB"), ["ABA", "B"]);
    assert_eq!(texts("rewinds", "AABAA"), ["AA", "B", "AA"]);
}

#[test]
fn a_keyword_is_a_whole_word() {
    assert_eq!(
        kinds("lua", "if iffy i If function functions"),
        ["'if'", "Name", "Name", "Name", "'function'", "Name"]
    );
    assert_eq!(
        kinds("many_tokens", "k0 k299 k300 k"),
        ["'k0'", "'k299'", "Name", "Name"]
    );
    assert!(agree("many_tokens", "k7 k64 k299 end"));
    assert_eq!(
        kinds("modes", "LET Let letter größe"),
        ["'let'", "'let'", "Word", "Word"]
    );
}

#[test]
fn modes_fences_and_anchors() {
    let source = "== let a = r#'it's'# \\\r\n\"x~{ /* /* */ */ \"{b}\" }y\"";
    let expected = "Heading 'let' Word '=' Raw Continued Open Text Tilde Hole Comment Open Hole Word \
                    EndHole Close EndHole Text Close";
    assert_eq!(kinds("modes", source).join(" "), expected);
    assert!(agree("modes", source));
    assert!(agree("modes", &format!("\u{feff}{source}")));
}

#[test]
fn what_is_unclosed_is_reported_where_it_opens() {
    for (grammar, source, message) in [
        ("modes", "a /* /* */", "1:3: unclosed Comment"),
        ("modes", "a\nr##'x'#", "2:1: unclosed Raw"),
        ("lua", "x = 1 --[==[ ]]", "1:7: unclosed LongComment"),
        ("json", "[1, \"abc\n]", "1:5: unclosed String"),
    ] {
        for module in engines(grammar) {
            assert_eq!(module.parser().parse(source).unwrap_err().message, message);
        }
    }
}

#[test]
fn tokens_may_end_at_every_offset_of_a_vector_and_of_the_input() {
    let runs = [
        ("json", "[\"", "a", "\"]"),
        ("json", "[\"", "é", "\\n\\u00e9\"]"),
        ("json", "[1", "0", ".5e1]"),
        ("json", "[0.1", "2", "]"),
        ("json", "[1,", " ", "2]"),
        ("lua", "e", "n", "d = 1"),
        ("lua", "x = 1 --", "→", "\ny = 2"),
        ("lua", "x = [=[", "]", "]=]"),
        ("graphql", "{ a", "b", "(c: \"d\") }"),
    ];
    for (grammar, before, unit, after) in runs {
        for length in 2..50 {
            let source = format!("{before}{}{after}", unit.repeat(length));
            assert!(agree(grammar, &source), "{source}");
            assert!(agree(grammar, &format!("{source}{:20}", "")));
            for cut in 1..=after.len() {
                agree(grammar, &source[..source.len() - cut]);
            }
        }
    }
}

#[test]
fn code_and_tables_agree_on_tokens_that_look_ahead() {
    let source = "12x\nab :f (a-- 7~a{b{{";
    let expected =
        "Number Other Word Label Other Call Other Word Other Other Number Text Other Other";
    assert_eq!(kinds("trailing", source).join(" "), expected);

    let (near, far) = (" ".repeat(40), " ".repeat(520));
    let pieces = "a b - 1 : ( ~ { ] < # . é".split(' ');
    let pieces = Vec::from_iter(pieces.chain([" ", "\n", "\r\n", "\n.", &near, &far]));
    let mut rng = Rng::with_seed(7);
    for _ in 0..2000 {
        let source = (0..rng.usize(..24)).map(|_| pieces[rng.usize(..pieces.len())]);
        let source = String::from_iter(source);
        assert_eq!(texts("trailing", &source).concat(), source);
    }
}

#[test]
fn code_and_tables_agree_on_random_text() {
    let pieces = r##"{ } [ ] ( ) " ' \ \u00 , : . .. - -- = [[ ]] /* */ # < 0 19 e x a b AB r true null end
        function query on é 語 😀 ~"##;
    let pieces: Vec<_> = pieces
        .split_whitespace()
        .chain([" ", "\n", "\r\n", "\t", "\u{a0}"])
        .collect();
    let mut rng = Rng::with_seed(7);
    let mut tokens = 0;
    for grammar in ["json", "lua", "graphql", "dot", "expr", "modes", "rewinds"] {
        let parser = engines(grammar)[0].parser();
        for _ in 0..1500 {
            let source: String = (0..rng.usize(..24))
                .map(|_| pieces[rng.usize(..pieces.len())])
                .collect();
            tokens += parser.tokenize(&source).len();
        }
    }
    assert!(tokens > 50_000);
}
