//! An input's tree and errors, for the page. A tree is a flat list, as it can be of any depth.

use std::collections::HashMap;

use llgen_analysis::views::{Selection, View};
use llgen_lsp::{Draft, Reading};
use llgen_model::grammar::{ProductionId, Symbol, TokenId};
use llgen_model::id::Id;
use llgen_runtime::{Node, Visit};
use llgen_tables::Checked;
use llgen_tables::interpret::Interpreted;
use serde::Serialize;

use super::pane::{Extent, GrammarPane, Pane};
use super::problems::without_heading;
use crate::limits::PLAY_LISTED;
use crate::show::text::visible;
use crate::study::input::external_tokens_note;
use crate::study::outline::Part;

#[derive(Serialize)]
pub struct Tree {
    /// The rules that a parse can begin at.
    entries: Vec<String>,
    kinds: Vec<Kind>,
    /// In the order of the input, with each node before its children.
    rows: Vec<Row>,
    colours: Vec<(Extent, &'static str)>,
    errors: Vec<InputError>,
    error_count: usize,
    note: Option<String>,
}

/// The index of its kind, its depth, its start and its end. There are many, so it has no field names.
#[derive(Serialize)]
struct Row(usize, usize, u32, u32);

/// What rows share.
#[derive(Serialize)]
struct Kind {
    sort: Sort,
    label: Option<String>,
    /// Of the rule or the token.
    name: String,
    variant: Option<String>,
    /// The production or the token, in the grammar's notation.
    definition: Option<String>,
    /// Where the grammar's pane has that.
    extent: Option<Extent>,
    rust: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
enum Sort {
    Node,
    Token,
    Skipped,
    Missing,
}

/// What tells one [`Kind`] from another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key<'a> {
    sort: Sort,
    label: Option<&'a str>,
    symbol: Option<Symbol>,
    production: Option<ProductionId>,
}

#[derive(Serialize)]
struct InputError {
    title: String,
    /// `line:column`
    place: String,
    extent: Extent,
    detail: String,
}

/// `reading` is of `input`, by `draft`, whose grammar is `checked`.
pub fn tree(draft: &Draft, checked: &Checked, reading: &Reading, input: &str) -> Tree {
    let (grammar, pane) = (&checked.analysed.grammar, Pane::new(input));
    let (keys, rows) = rows(checked, reading.root(), &pane);
    let grammar_pane = GrammarPane::new(draft.source());
    let errors = reading.errors().iter().take(PLAY_LISTED).map(|error| {
        let last = reading.root().span().end;
        // What is missing belongs after the last token, not below blank lines and comments.
        let span = if error.found() == TokenId::END {
            last..last
        } else {
            error.span()
        };
        InputError {
            title: visible(error.message()),
            place: format!("{}:{}", error.line(), error.column()),
            extent: pane.extent(span),
            detail: without_heading(&error.render(input)),
        }
    });
    let name = |rule| visible(grammar.name(Symbol::Rule(rule)));
    Tree {
        entries: grammar.roots().map(name).collect(),
        kinds: Vec::from_iter(
            keys.into_iter()
                .map(|key| kind(key, draft, checked, &grammar_pane)),
        ),
        rows,
        colours: pane.colours(reading.highlights()),
        errors: errors.collect(),
        error_count: reading.errors().len(),
        note: external_tokens_note(grammar),
    }
}

fn rows<'a>(
    checked: &'a Checked,
    root: Node<'_, Interpreted>,
    pane: &Pane,
) -> (Vec<Key<'a>>, Vec<Row>) {
    let (mut keys, mut numbers, mut rows) = (Vec::new(), HashMap::new(), Vec::new());
    // For each open node, the labels of the children that are still to come.
    let mut open = Vec::<std::vec::IntoIter<_>>::new();
    for visit in root.walk() {
        let (sort, symbol, production, span) = match Part::from(visit) {
            Part::Close => {
                open.pop();
                continue;
            }
            Part::Open {
                rule,
                production,
                span,
            } => (Sort::Node, Some(Symbol::Rule(rule)), Some(production), span),
            Part::Token(token) => (
                Sort::Token,
                Some(Symbol::Token(token.kind)),
                None,
                token.span,
            ),
            Part::Skipped(token) => (
                Sort::Skipped,
                Some(Symbol::Token(token.kind)),
                None,
                token.span,
            ),
            Part::Missing(symbol, at) => (Sort::Missing, symbol, None, at..at),
        };
        let label = open.last_mut().and_then(Iterator::next).flatten();
        let key = Key {
            sort,
            label,
            symbol,
            production,
        };
        let number = *numbers.entry(key).or_insert_with(|| {
            keys.push(key);
            keys.len() - 1
        });
        let [start, end] = pane.extent(span);
        rows.push(Row(number, open.len(), start, end));
        if let Visit::Enter(node) = visit {
            open.push(labels(checked, node).into_iter());
        }
    }
    (keys, rows)
}

/// The label of each child of `node`.
fn labels<'a>(checked: &'a Checked, node: Node<'_, Interpreted>) -> Vec<Option<&'a str>> {
    let mut labels = Vec::new();
    if let View::Struct(fields) = &checked.names.views[node.production()] {
        labels.extend(fields.iter().filter_map(|field| match field.selection {
            Selection::Before(name) => Some(Some(name)),
            _ => None,
        }));
    }
    // The runtime numbers labels from 1.
    let name = |number: u16| {
        checked
            .analysed
            .bnf
            .labels
            .get(usize::from(number.checked_sub(1)?))
    };
    labels.extend(
        node.__labels()
            .map(|label| name(label.0).map(String::as_str)),
    );
    labels
}

fn kind(key: Key<'_>, draft: &Draft, checked: &Checked, pane: &GrammarPane<'_>) -> Kind {
    let (grammar, names) = (&checked.analysed.grammar, &checked.names);
    let mut kind = Kind {
        sort: key.sort,
        label: key.label.map(visible),
        name: key
            .symbol
            .map(|it| visible(grammar.name(it)))
            .unwrap_or_default(),
        variant: None,
        definition: None,
        extent: None,
        rust: None,
    };
    if let Some((id, rule, production)) = key
        .production
        .and_then(|id| grammar.productions().nth(id.index()))
    {
        let is_variant = grammar.rules[rule].productions.len() > 1;
        kind.variant = is_variant.then(|| names.variants[id].clone());
        kind.definition = Some(visible(&grammar.display_production(rule, production)));
        kind.extent = pane.extent(production.body.span);
        let path = is_variant.then(|| format!("{}::{}", names.rules[rule], names.variants[id]));
        kind.rust = Some(Vec::from_iter(path.into_iter().chain(draft.rust_type(id))).join("\n"));
    } else if let Some(Symbol::Token(token)) = key.symbol {
        kind.rust = Some(format!("TokenKind::{}", names.tokens[token]));
        if grammar.tokens[token].declared && !token.is_built_in() {
            kind.extent = pane.extent(grammar.tokens[token].span);
        }
    }
    kind
}
