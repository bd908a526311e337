//! One HTML page on a grammar, with no script and no outside resource.

mod comments;
mod flow;
mod graphs;
mod html;
mod layout;
mod railroad;
mod rules;
mod table;
mod tokens;

use std::collections::BTreeSet;

use crate::study::class::Class;
use crate::study::notation::Notation;
use html::escape;
use llgen_analysis::Analysed;
use llgen_check::check::{accepted_conflicts, check};
use llgen_model::grammar::Symbol;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_reader::spec;

/// `source` is the file that `analysed` was read from.
pub fn page(title: &str, source: &Source, analysed: &Analysed) -> String {
    let grammar = &analysed.grammar;
    let notation = Notation::new(analysed);
    let sections = [
        ("problems", "Problems", problems(analysed, source)),
        ("rules", "Rules", rules::diagrams(analysed, source)),
        (
            "tokens",
            "Tokens",
            tokens::section(grammar, source, &definitions(source)),
        ),
        ("sets", "Sets", rules::sets(&notation)),
        ("table", "LL table", table::section(&notation)),
        ("graphs", "Dependency graphs", graphs::section(analysed)),
    ];
    let (mut contents, mut body) = (String::new(), String::new());
    for (id, heading, html) in sections.iter().filter(|(.., html)| !html.is_empty()) {
        contents += &format!("<a href=\"#{id}\">{heading}</a>\n");
        body += &format!("<section id=\"{id}\">\n<h2>{heading}</h2>\n{html}</section>\n");
    }
    format!(
        include_str!("page.html"),
        title = escape(title),
        style = include_str!("style.css"),
        contents = contents,
        index = html::symbols(grammar, grammar.rules.ids().map(Symbol::Rule)),
        summary = summary(analysed),
        introduction = comments::opening(&source.text),
        body = body,
    )
}

fn summary(analysed: &Analysed) -> String {
    let tokens = analysed.grammar.tokens.ids().filter(|id| !id.is_built_in());
    let counts = [
        (analysed.grammar.rules.len(), "rule"),
        (analysed.bnf.productions.len(), "production"),
        (tokens.count(), "token"),
    ];
    let counts =
        counts.map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }));
    format!("{} · {}", counts.join(" · "), Class::of(analysed))
}

/// The build's diagnostics, and then the conflicts that the grammar accepts.
fn problems(analysed: &Analysed, source: &Source) -> String {
    let mut diagnostics = Vec::new();
    check(source, analysed.grammar.clone(), &mut diagnostics);
    diagnostics.extend(accepted_conflicts(source, analysed));
    let rendered = diagnostics
        .iter()
        .map(|diagnostic| render(diagnostic, source, Colour::Off));
    rendered.map(|text| html::preformatted(&text)).collect()
}

/// The `definitions` of the grammar and its includes, which a resolved grammar has expanded.
fn definitions(source: &Source) -> Vec<(String, String)> {
    let specs = source
        .files()
        .filter_map(|file| spec::parse(file.text, &mut Vec::new()));
    // The including file comes first, and its definitions replace the others.
    let mut names = BTreeSet::new();
    let entries = specs.flat_map(|spec| spec.definitions);
    let entries = entries.filter(|entry| names.insert(entry.name.value.clone()));
    entries
        .filter_map(|entry| Some((entry.name.value, entry.value?.value)))
        .collect()
}
