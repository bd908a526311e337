//! The HTML page.

use std::collections::BTreeSet;
use std::fs;

use crate::command::{ROOT, Scratch, files, list, llgen};
use crate::textbook::exercises;

fn report(grammar: &str) -> String {
    let scratch = Scratch::new();
    let path = scratch.path("report.html");
    llgen(&["report", grammar, "-o", &path], "").with_status(0);
    fs::read_to_string(path).unwrap()
}

/// What stands between each `start` and the next `end`.
fn between<'a>(page: &'a str, start: &'a str, end: &'a str) -> impl Iterator<Item = &'a str> {
    page.split(start)
        .skip(1)
        .map(move |rest| rest.split(end).next().unwrap())
}

#[test]
fn every_rule_has_a_diagram_and_every_link_stays_on_the_page() {
    let folders = [
        "grammars",
        "grammars/textbook",
        "llgen/tests/cli/grammars",
        "llgen/tests/cli/samples",
    ];
    for grammar in folders.into_iter().flat_map(|folder| files(folder, "ron")) {
        let page = report(&grammar);
        let sets = llgen(&["sets", &grammar, "--json"], "").json();
        assert_eq!(
            page.matches(r#"class="railroad""#).count(),
            list(&sets["rules"]).len()
        );

        let ids = BTreeSet::from_iter(between(&page, " id=\"", "\""));
        for link in between(&page, "href=\"", "\"") {
            let id = link.strip_prefix('#').unwrap().replace("&#x27;", "'");
            assert!(ids.contains(id.as_str()), "{grammar}: {link}");
        }
        for outside in ["<script", "<link", "<img", "src=", "url(", "@import", ROOT] {
            assert!(!page.contains(outside), "{grammar}: {outside}");
        }
    }
}

#[test]
fn conflicts_are_marked_and_explained() {
    for (grammar, expected) in exercises() {
        let (page, conflicts) = (report(&grammar), list(&expected["conflicts"]));
        let cells: usize = conflicts
            .iter()
            .map(|conflict| list(&conflict["tokens"]).len())
            .sum();
        assert_eq!(
            page.matches(r#"<a class="conflict""#).count(),
            cells,
            "{grammar}"
        );
        assert_eq!(
            page.matches(r#"<aside class="conflict""#).count(),
            conflicts.len()
        );
        assert_eq!(page.contains("<pre>error"), cells > 0, "{grammar}");
    }
}

#[test]
fn the_graphs_follow_the_sets() {
    let page = report("grammars/textbook/arithmetic.ron");
    let graphs = Vec::from_iter(between(&page, r#"<svg class="graph""#, "</svg>"));
    let rules = |graph| BTreeSet::from_iter(between(graph, "href=\"#rule-", "\""));
    let arrows = |graph: &str| graph.matches(r#"class="head""#).count();
    // FIRST flows F → T → E, and FOLLOW E → E' → T → T' → F.
    assert_eq!(
        (rules(graphs[0]), arrows(graphs[0])),
        (["E", "F", "T"].into(), 2)
    );
    assert_eq!(
        (rules(graphs[1]).len(), arrows(graphs[1]), graphs.len()),
        (5, 4, 2)
    );
}

#[test]
fn grammar_text_stays_text() {
    let page = report("llgen/tests/cli/grammars/markup.ron");
    assert!(page.contains("&lt;/script&gt;") && page.contains("&lt;blink&gt;"));
    assert!(!page.contains("</script") && !page.contains("<blink"));
    assert!(!page.contains(['\u{202e}', '\x1b']));
}

#[test]
fn the_page_is_the_same_each_time() {
    assert_eq!(report("grammars/lua.ron"), report("grammars/lua.ron"));
}
