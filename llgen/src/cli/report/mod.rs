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

use crate::cli::study::class::Class;
use crate::cli::study::notation::Notation;
use html::escape;
use llgen_analysis::Analysed;
use llgen_check::check::check;
use llgen_model::grammar::{Engine, Grammar, Symbol};
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_reader::spec;

/// `source` is the file that `analysed` was read from.
pub fn page(title: &str, source: &Source, analysed: &Analysed) -> String {
    let (grammar, file) = (&analysed.grammar, source.text.as_str());
    let notation = Notation::new(analysed);
    let sections = [
        ("problems", "Problems", problems(grammar, source)),
        ("rules", "Rules", rules::diagrams(analysed, file)),
        (
            "tokens",
            "Tokens",
            tokens::section(grammar, file, &definitions(file)),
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
        introduction = comments::opening(file),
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

/// The build's diagnostics, with the conflicts explained even where the grammar backtracks.
fn problems(grammar: &Grammar, source: &Source) -> String {
    let mut grammar = grammar.clone();
    if grammar.options.engine == Engine::Backtrack {
        grammar.options.fallback = true.into();
    }
    grammar.options.engine = Engine::Table;
    let mut diagnostics = Vec::new();
    check(source, grammar, &mut diagnostics);
    let rendered = diagnostics
        .iter()
        .map(|diagnostic| render(diagnostic, source, Colour::Off));
    rendered.map(|text| html::preformatted(&text)).collect()
}

/// The file's `definitions`, which a resolved grammar has already expanded.
fn definitions(file: &str) -> Vec<(String, String)> {
    let spec = spec::parse(file, &mut Vec::new());
    let definitions = spec.into_iter().flat_map(|spec| spec.definitions);
    definitions
        .filter_map(|entry| Some((entry.name.value, entry.value?.value)))
        .collect()
}
