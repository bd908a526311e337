//! Large grammars: one mistake gives one diagnostic, and many give a bounded report.

use super::diagnose;
use llgen_model::limits;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;

fn grammar(rules: impl IntoIterator<Item = (String, String)>) -> String {
    let lines = rules
        .into_iter()
        .map(|(name, body)| format!("    \"{name}\": \"{body}\",\n"));
    format!("Grammar(rules: {{\n{}}})", String::from_iter(lines))
}

fn choice(count: usize, alternative: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(alternative)).join(" | ")
}

/// 300 kinds of statement, which all use `expr`.
fn statements(expr: &str) -> String {
    let top = [
        ("file", "stmt*".into()),
        ("stmt", choice(300, |i| format!("s{i}"))),
        ("expr", expr.into()),
        ("atom", choice(300, |i| format!("'a{i}'"))),
    ];
    let kinds = (0..300).map(|i| (format!("s{i}"), format!("'k{i}' expr? ';'")));
    grammar(
        top.map(|(name, body)| (name.to_owned(), body))
            .into_iter()
            .chain(kinds),
    )
}

#[test]
fn one_mistake_in_a_large_grammar_gives_one_short_diagnostic() {
    for (expr, title) in [
        (
            "expr '+' atom | expr '-' atom | atom",
            "`expr` is left-recursive",
        ),
        ("atom '+' expr", "`expr` can never end"),
        ("atom '+' expr | atom", "conflict in `expr`"),
    ] {
        let text = statements(expr);
        let (_, diagnostics) = diagnose(&text);
        assert_eq!(diagnostics.len(), 1, "{expr}");
        assert!(diagnostics[0].title.starts_with(title));
        let shown = render(&diagnostics[0], &Source::new("g.ron", text), Colour::Off);
        assert!(shown.len() < 2_000 && shown.contains("help"), "{shown}");
    }
}

#[test]
fn one_mistake_in_a_template_gives_one_diagnostic_for_all_its_uses() {
    for (body, title) in [
        ("X 'a' | X 'b'", "conflict in `r0`"),
        ("X ('a' 'b' | ('a' | 'c') 'd')", "conflict in `r0`"),
        ("X 'a'? 'a'", "conflict in `r0`"),
        ("(X?)*", "a loop in `r0` can go round"),
        ("(X | $)*", "a repeat in `r0` would loop"),
        ("X 'a'*! 'a'", "a greedy loop leaves nothing"),
        ("a-b:X a_b:'z'", "the labels `a-b` and `a_b`"),
        ("X #A | 'q' #A", "two variants are named"),
        ("(X #A | 'q' #B)?", "`#A` cannot stand"),
    ] {
        let top = ("top".to_owned(), choice(200, |i| format!("r{i}")));
        let uses = (0..200).map(|i| (format!("r{i}"), format!("'k{i}' t<'x{i}'>")));
        let template = ("t<X>".to_owned(), body.to_owned());
        let (_, found) = diagnose(&grammar([top, template].into_iter().chain(uses)));
        assert_eq!(found.len(), 1, "{body}");
        assert!(found[0].title.starts_with(title), "{found:#?}");
    }
}

#[test]
fn hundreds_of_conflicts_get_a_bounded_search_and_report() {
    let top = ("file".to_owned(), choice(400, |i| format!("r{i}")));
    let rules = (0..400).map(|i| (format!("r{i}"), format!("'k{i}' 'x' | 'k{i}' 'y'")));
    let (_, diagnostics) = diagnose(&grammar([top].into_iter().chain(rules)));
    assert_eq!(diagnostics.len(), limits::FAULTS_SHOWN);
    let (first, last) = (&diagnostics[0], &diagnostics[diagnostics.len() - 1]);
    assert_eq!(first.helps[0].text, "left-factor `r0`");
    assert!(last.notes.iter().any(|note| note.contains("ran out")));
    assert_eq!(last.notes.last().unwrap(), "300 more not shown");
}

#[test]
fn an_exponentially_long_example_is_cut_short() {
    let top = [("top", "d0 ('x' | 'x' 'y')"), ("d80", "'a'")]
        .map(|(name, body)| (name.into(), body.into()));
    let doubling = (0..80).map(|i| (format!("d{i}"), format!("d{0} d{0}", i + 1)));
    let (_, diagnostics) = diagnose(&grammar(top.into_iter().chain(doubling)));
    assert!(
        diagnostics[0]
            .notes
            .iter()
            .any(|note| note.contains("…aaaaaaaaaaaaaa • xy")),
        "{diagnostics:#?}"
    );
}

#[test]
fn a_vast_overlap_is_refused_before_its_conflicts_are_listed() {
    let rules = [
        ("s", choice(1_100, |_| "t".into())),
        ("t", choice(1_000, |i| format!("'{i}'"))),
    ];
    let (_, diagnostics) = diagnose(&grammar(rules.map(|(name, body)| (name.into(), body))));
    let titles = Vec::from_iter(diagnostics.iter().map(|diagnostic| &diagnostic.title));
    assert_eq!(titles, ["the Predict sets overlap over 1000000 times"]);
}

#[test]
fn hundreds_of_clashing_names_get_a_bounded_report() {
    let body = choice(301, |i| format!("'{i}' #Same"));
    let (_, diagnostics) = diagnose(&grammar([("s".into(), body)]));
    assert_eq!(diagnostics.len(), limits::FAULTS_SHOWN);
    assert_eq!(diagnostics.last().unwrap().notes, ["200 more not shown"]);
}

#[test]
fn fewer_conflicts_are_explained_in_a_huge_grammar() {
    let body = "'a'? 'a' 'b' ".repeat(50) + &"'c' ".repeat(50_000);
    let (_, diagnostics) = diagnose(&grammar([("s".into(), body)]));
    assert_eq!(diagnostics.len(), 19);
    assert_eq!(diagnostics[18].notes.last().unwrap(), "31 more not shown");
}

#[test]
fn a_long_run_of_greedy_options_starves_what_follows_only_at_its_end() {
    let body = "'a'?! ".repeat(5_000) + "'b'*! 'b'";
    let (_, diagnostics) = diagnose(&grammar([("s".into(), body)]));
    assert_eq!(diagnostics.len(), 1);
    assert!(
        diagnostics[0]
            .title
            .starts_with("a greedy loop leaves nothing")
    );
}
