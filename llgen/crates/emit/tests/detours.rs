//! Which tokens a generated lexer leaves to its tables.

use llgen_check::compile::{Overrides, compile};
use llgen_emit::{Detour, Detours};
use llgen_model::source::Source;
use llgen_runtime::__private::{Kind, Lexer, NoScanner};

/// The detours among the tokens of `text`, for a lexer of `A` and any other character.
fn detours(a: &str, text: &str) -> Vec<Detour> {
    let tokens = format!(r#""A": {a}, "Other": Regex("(?s).")"#);
    let grammar = format!(r#"Grammar(tokens: {{ {tokens} }}, rules: {{ "s": "(A | Other)*" }})"#);
    let (source, mut found) = (Source::new("grammar", &grammar), Vec::new());
    let checked = compile(&source, Overrides::default(), &mut found);
    let automaton = checked.unwrap_or_else(|| panic!("{found:?}")).automaton;
    let tables = automaton.tables();
    let mut lexer = Lexer::<NoScanner>::new(&tables, text);
    let tokens = std::iter::repeat_with(|| lexer.next_token());
    let tokens = tokens.take_while(|token| token.kind != Kind::END);
    let detours = Detours::new(&automaton).among(text, tokens);
    Vec::from_iter(detours.into_iter().map(|(_, detour)| detour))
}

#[test]
fn the_usual_hard_tokens_are_code() {
    for (a, text) in [
        (r#"Regex(r"(?s)\{?[^{].*?(?=\{\{|\z)")"#, "a { é {{ b }} c"),
        (r#"Regex(r"([^{]|\{[^{])+")"#, "a { b {{ c"),
        (r#"Regex(r"[a-z]+(?=\s*=>)")"#, "ab  => cd = e"),
        (r#"Regex(r"[0-9]+(?![a-z])")"#, "123x 45"),
        (r#"Regex(r"[a-z-]+\b")"#, "ab-- c."),
        (r#"Regex(r"(?s)/\*.*?\*/")"#, "a /* b ** */ / c"),
        (r#"Regex(r"^#.*")"#, "some #\n# line"),
        (r#"Regex(r"<(ab)*a?c|>(ba)*c")"#, "<ababc >babac"),
        (
            r#"Fenced(open: "[{}[", close: "]{}]", tag: "=*")"#,
            "[=[é]=] [= [",
        ),
    ] {
        assert_eq!(detours(a, text), [], "{a}");
    }
}

#[test]
fn each_detour_has_its_cause() {
    let far = format!("<{}", " ".repeat(600));
    for (a, text, cause) in [
        (r#"Regex(r"\w+")"#, "aéa", Detour::NonAscii),
        (r#"Regex("< *>")"#, &far, Detour::FarRewind),
        (r#"Regex("<(?! *>)")"#, &far, Detour::FarContext),
        (r#"Regex("< {600}")"#, &far, Detour::TooLarge),
        (r#"Regex("^#")"#, "#", Detour::EdgeOfInput),
    ] {
        assert_eq!(detours(a, text), [cause], "{a}");
    }
}
