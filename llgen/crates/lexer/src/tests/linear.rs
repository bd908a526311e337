//! Inputs that are chosen against the lexer. Quadratic work on any of them would take hours.

use llgen_runtime::__private::{Matcher, Mode, NoScanner, scan_once};

use super::case::Case;
use super::tokens;

const COUNT: usize = 40_000;

#[test]
fn long_rewinds_are_not_repeated() {
    let case = Case::new(r#""A": Regex("[aé]"), "B": Regex("[aé]*b"), "C": Regex("(aaa)*c")"#);
    for text in ["a".repeat(COUNT), "é".repeat(COUNT)] {
        assert_eq!(tokens(&case.tables, &text).len(), COUNT);
        assert_eq!(scan_once(&case.tables, &text, 0), None);
    }
}

#[test]
fn only_a_lexer_that_can_read_far_in_vain_needs_a_memo() {
    for (definitions, reads_far) in [
        (r#""A": Regex("a"), "B": Regex("a*b")"#, true),
        (r#""A": Regex("ab"), "B": Regex("ab(cd)*e")"#, true),
        (r#""A": Regex("a"), "B": Contextual(Regex("b"))"#, true),
        (r#""A": Regex("a"), "B": Regex("a+(?=b)")"#, true),
        (
            r#""A": Regex("[0-9]+(e-?[0-9]+)?"), "B": Regex("<[^>]*>")"#,
            false,
        ),
    ] {
        let dfa = Case::new(definitions).automaton.dfa;
        assert_eq!(dfa.reads_far(), reads_far, "{definitions}");
    }
}

#[test]
fn a_long_tag_is_not_compared_again_and_again() {
    let case = Case::new(r#""F": Fenced(open: "<{}|", close: "{}>", tag: "=*")"#);
    let text = format!("<{}|{}>", "=".repeat(200_000), "=".repeat(2_000_000));
    let found = scan_once(&case.tables, &text, 0).unwrap();
    assert_eq!((case.name(found.0), found.1), ("F", text.len()));
}

#[test]
fn long_lookaheads_are_not_repeated() {
    let text = "a".repeat(COUNT);
    for (regex, count) in [
        ("a(?!a*b)", COUNT),
        (r"a(?=(aa)*a?\z)", COUNT),
        ("a+?(?=a*b)|a", COUNT),
        ("a+(?!a*b)", 1),
    ] {
        let case = Case::new(&format!(r#""A": Regex(r"{regex}")"#));
        assert_eq!(tokens(&case.tables, &text).len(), count, "{regex}");
        assert_eq!(scan_once(&case.tables, &text, 0), None, "{regex}");
    }
}

#[test]
fn a_lazy_pattern_that_never_closes_is_not_read_again() {
    let case = Case::new(r#""Comment": Regex("(?s)<.*?>"), "Less": Literal("<")"#);
    assert_eq!(tokens(&case.tables, &"<".repeat(COUNT)).len(), COUNT);
}

#[test]
fn contextual_tokens_that_lose_are_not_read_again() {
    for (definitions, piece) in [
        (r#""A": Literal("a"), "B": Contextual(Regex("a*b"))"#, "a"),
        (r#""A": Contextual(Literal("a")), "B": Regex("a*b")"#, "a"),
        (
            r#""A": Fenced(open: "<", close: ">"), "B": Contextual(Regex(".+"))"#,
            "<>",
        ),
        (
            r#""A": Contextual(Fenced(open: "<", close: ">")), "B": Regex(".+")"#,
            "<>",
        ),
        (
            r#""A": Contextual(Literal("<=")), "B": Fenced(open: "<", close: ">")"#,
            "<=",
        ),
    ] {
        let (case, text) = (Case::new(definitions), piece.repeat(COUNT));
        let mut matcher = Matcher::<NoScanner>::new(&case.tables, &text);
        for at in (0..text.len()).step_by(piece.len()) {
            let found = matcher.in_context(at, Mode::MAIN, false, &mut |_| true);
            assert_eq!((case.name(found.kind), found.end), ("A", at + piece.len()));
        }
    }
}

#[test]
fn a_caller_may_move_backwards() {
    let case = Case::new(r#""A": Regex("a"), "B": Regex("a*b")"#);
    let text = "a".repeat(COUNT);
    let mut matcher = Matcher::<NoScanner>::new(&case.tables, &text);
    for at in (0..text.len()).rev() {
        assert_eq!(matcher.ordinary(at, Mode::MAIN).end, at + 1);
    }
}
